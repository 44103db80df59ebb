import { type Disk, SECTOR_BYTES } from "../../kit/disk.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { AtaAddress } from "./ata-address.ts";
import { defaultGeometry, writeIdentity } from "./ata-identity.ts";

export const AtaRegister = { data: 0, error: 1, count: 2, address: 3, status: 7, control: 0xe } as const;

const READY = 0x50;
const DATA_REQUEST = 0x08;
const FAILED = 0x01;
const BUSY = 0x80;
const DIAGNOSTIC_PASSED = 0x01;
const ABORTED = 0x04;
const NO_SUCH_SECTOR = 0x10;
const NO_INTERRUPTS = 0x02;
const SOFT_RESET = 0x04;
const POWER_MODE_ACTIVE = 0xff;

const READS = [0x20, 0x21, 0xc4];
const WRITES = [0x30, 0x31, 0x38, 0x3c, 0xc5, 0xcd];
/** READ VERIFY, and ERASE SECTORS, after which the contents are undefined. */
const VERIFIES = [0x40, 0x41, 0xc0];
const POWER_CHECKS = [0x98, 0xe5];
/** REQUEST SENSE, RECALIBRATE, SEEK, the idle, standby and sleep commands, FLUSH CACHE and SET FEATURES. */
const WITHOUT_EFFECT = [
  0x03, 0x10, 0x70, 0x94, 0x95, 0x96, 0x97, 0x99, 0xe0, 0xe1, 0xe2, 0xe3, 0xe6, 0xe7, 0xef,
];
const DIAGNOSE = 0x90;
const SET_GEOMETRY = 0x91;
const SET_MULTIPLE = 0xc6;
const IDENTIFY = 0xec;

const Transfer = { none: 0, identity: 1, reading: 2, writing: 3 } as const;

/** A flash disk's task file. Commands take no time, and each sector reaches the disk as it is completed. */
export class Ata implements Stateful {
  private readonly address = new AtaAddress();
  private readonly buffer = new Uint8Array(SECTOR_BYTES);
  private position = 0;
  private transfer: number = Transfer.none;
  private count = 0;
  private error = 0;
  private failed = false;
  private control = 0;
  private interruptPending = false;

  constructor(
    private readonly disk: Disk,
    private readonly raiseInterrupt: () => void,
  ) {
    this.reset();
  }

  get interrupting(): boolean {
    return this.interruptPending && !(this.control & NO_INTERRUPTS);
  }

  peek(register: number): number {
    switch (register) {
      case AtaRegister.data:
        return this.sending ? this.buffer[this.position] : 0xff;
      case AtaRegister.error:
        return this.error;
      case AtaRegister.count:
        return this.count;
      case AtaRegister.status:
      case AtaRegister.control:
        return this.status;
      default:
        return register < AtaRegister.status ? this.address.registers[register - AtaRegister.address] : 0xff;
    }
  }

  read(register: number): number {
    const byte = this.peek(register);
    if (register === AtaRegister.status) this.interruptPending = false;
    if (register === AtaRegister.data && this.sending && this.stepEndsSector()) this.finishReading();
    return byte;
  }

  write(register: number, byte: number): void {
    if (register === AtaRegister.data) this.writeData(byte);
    else if (register === AtaRegister.count) this.count = byte;
    else if (register === AtaRegister.status) this.execute(byte);
    else if (register === AtaRegister.control) this.writeControl(byte);
    else if (register >= AtaRegister.address && register < AtaRegister.status)
      this.address.registers[register - AtaRegister.address] = byte;
  }

  reset(): void {
    this.address.reset(defaultGeometry(this.disk.sectorCount));
    this.endTransfer();
    this.count = 1;
    this.error = DIAGNOSTIC_PASSED;
    this.control = 0;
  }

  describeState(state: StateVisitor): void {
    state.part("address", this.address);
    state.memory("buffer", this.buffer);
    this.position = state.upTo("position", SECTOR_BYTES - 1, this.position);
    this.transfer = state.upTo("transfer", Transfer.writing, this.transfer);
    this.count = state.uint("count", 8, this.count);
    this.error = state.uint("error", 8, this.error);
    this.failed = state.flag("failed", this.failed);
    this.control = state.uint("control", 8, this.control);
    this.interruptPending = state.flag("interruptPending", this.interruptPending);
  }

  private get status(): number {
    if (this.control & SOFT_RESET) return BUSY;
    if (this.address.selectsSecondDrive) return 0;
    return READY | (this.transfer === Transfer.none ? 0 : DATA_REQUEST) | (this.failed ? FAILED : 0);
  }

  private get sending(): boolean {
    return this.transfer === Transfer.identity || this.transfer === Transfer.reading;
  }

  private writeControl(byte: number): void {
    const wasInterrupting = this.interrupting;
    if (byte & SOFT_RESET) this.reset();
    this.control = byte;
    if (this.interrupting && !wasInterrupting) this.raiseInterrupt();
  }

  private execute(command: number): void {
    if (this.address.selectsSecondDrive || this.control & SOFT_RESET) return;
    this.endTransfer();
    if (WRITES.includes(command)) {
      // The first sector of a write is asked for without an interrupt.
      if (!this.disk.writable) this.fail(ABORTED);
      else if (this.findSector() !== undefined) this.transfer = Transfer.writing;
      if (!this.failed) return;
    } else if (READS.includes(command)) this.loadSector();
    else if (VERIFIES.includes(command)) this.verify();
    else if (command === IDENTIFY) this.identify();
    else if (command === SET_GEOMETRY) this.setGeometry();
    else if (command === DIAGNOSE) this.error = DIAGNOSTIC_PASSED;
    else if (POWER_CHECKS.includes(command)) this.count = POWER_MODE_ACTIVE;
    else if (!WITHOUT_EFFECT.includes(command) && !(command === SET_MULTIPLE && this.count <= 1))
      this.fail(ABORTED);
    this.interrupt();
  }

  private identify(): void {
    writeIdentity(this.buffer, this.disk.sectorCount, this.address);
    this.transfer = Transfer.identity;
  }

  private setGeometry(): void {
    if (this.count === 0) {
      this.fail(ABORTED);
      return;
    }
    this.address.heads = this.address.head + 1;
    this.address.sectorsPerTrack = this.count;
  }

  private verify(): void {
    while (this.findSector() !== undefined) if (!this.moveOn()) return;
  }

  private loadSector(): void {
    const sector = this.findSector();
    if (sector === undefined) return;
    this.disk.read(sector, this.buffer);
    this.transfer = Transfer.reading;
  }

  private finishReading(): void {
    if (this.transfer === Transfer.identity || !this.moveOn()) {
      this.transfer = Transfer.none;
      return;
    }
    this.loadSector();
    this.interrupt();
  }

  private writeData(byte: number): void {
    if (this.transfer !== Transfer.writing) return;
    this.buffer[this.position] = byte;
    if (!this.stepEndsSector()) return;
    const sector = this.findSector();
    // A loaded state may be in the middle of a write to a disk that is now read-only.
    if (!this.disk.writable) this.fail(ABORTED);
    else if (sector !== undefined) {
      this.disk.write(sector, this.buffer);
      if (this.moveOn()) this.findSector();
      else this.transfer = Transfer.none;
    }
    this.interrupt();
  }

  private stepEndsSector(): boolean {
    this.position = (this.position + 1) % SECTOR_BYTES;
    return this.position === 0;
  }

  /** Fails the command when the disk has no such sector. */
  private findSector(): number | undefined {
    const { sector } = this.address;
    if (sector !== undefined && sector < this.disk.sectorCount) return sector;
    this.fail(NO_SUCH_SECTOR);
    return undefined;
  }

  /** Returns false after the last sector, at which the address stays. A count of 0 began as 256. */
  private moveOn(): boolean {
    this.count = (this.count - 1) & 0xff;
    if (this.count !== 0) this.address.advance();
    return this.count !== 0;
  }

  private endTransfer(): void {
    this.transfer = Transfer.none;
    this.position = 0;
    this.error = 0;
    this.failed = false;
    this.interruptPending = false;
  }

  private fail(error: number): void {
    this.transfer = Transfer.none;
    this.error = error;
    this.failed = true;
  }

  private interrupt(): void {
    this.interruptPending = true;
    if (this.interrupting) this.raiseInterrupt();
  }
}
