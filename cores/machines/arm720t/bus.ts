import { type AccessSize, type ArmBus, NOT_DIRECT, PAGE_BYTES } from "../../cpu/arm/bus.ts";
import type { ArmCpu } from "../../cpu/arm/cpu.ts";
import type { Program } from "./program.ts";

/** RAM from address 0. Any access beyond it ends in an external abort. */
export class BoardBus implements ArmBus {
  /**
   * A zero word is an instruction that does nothing, so a call through a null pointer would slide up into
   * the program and start it again. Unless the program lies there, the first page aborts such a fetch.
   */
  private readonly guardedBytes: number;

  constructor(
    private readonly ram: Uint8Array,
    program: Program,
    private readonly cpu: () => ArmCpu,
  ) {
    this.guardedBytes = program.segments.some(({ address }) => address < PAGE_BYTES) ? 0 : PAGE_BYTES;
  }

  directPage(address: number, writing: boolean): number {
    if (address >= this.ram.length || (!writing && address < this.guardedBytes)) return NOT_DIRECT;
    return this.ram.byteOffset + address;
  }

  read(address: number, size: AccessSize): number {
    let value = 0;
    for (let byte = 0; byte < size; byte++) value |= this.peek(address + byte) << (8 * byte);
    const fetchesNothing = value === 0 && address === this.cpu().codeAddress;
    if (address >= this.ram.length || fetchesNothing) this.cpu().memory.signalBusError();
    return value;
  }

  /** All of RAM is written directly, so this is beyond it. */
  write(): void {
    this.cpu().memory.signalBusError();
  }

  peek(address: number): number {
    return address < this.ram.length ? this.ram[address] : 0;
  }

  poke(address: number, value: number): void {
    if (address < this.ram.length) this.ram[address] = value;
  }
}
