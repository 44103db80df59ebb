import type { ArmCpu } from "../../cpu/arm/cpu.ts";
import { commentOf } from "../../cpu/arm/fields.ts";
import { peekWord } from "../../cpu/arm/memory.ts";
import type { Clock } from "../../kit/clock.ts";
import type { HostServices } from "../../kit/host.ts";
import type { AddressSpace } from "../../kit/machine.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { commandLine } from "./command-line.ts";
import { Console } from "./console.ts";
import type { Ending } from "./ending.ts";
import { CallError, errnoOf } from "./errno.ts";
import { decodePath, Handle, MAX_PATH_BYTES, requireDirectory } from "./handle.ts";
import { type Program, RAM_BYTES, TICKS_PER_SECOND } from "./program.ts";

const ARM_CALL = 0x123456;
const THUMB_CALL = 0xab;

const enum Call {
  Open = 0x01,
  Close = 0x02,
  WriteCharacter = 0x03,
  WriteString = 0x04,
  Write = 0x05,
  Read = 0x06,
  ReadCharacter = 0x07,
  IsError = 0x08,
  IsTerminal = 0x09,
  Seek = 0x0a,
  FileLength = 0x0c,
  TemporaryName = 0x0d,
  Remove = 0x0e,
  Rename = 0x0f,
  Clock = 0x10,
  Time = 0x11,
  Errno = 0x13,
  CommandLine = 0x15,
  HeapInfo = 0x16,
  Exit = 0x18,
  ExitExtended = 0x20,
  Elapsed = 0x30,
  TickFrequency = 0x31,
}

const FAILED = -1;
const APPLICATION_EXIT = 0x20026;
const HANDLES = 32;
const STACK_BYTES = 0x800000;
const HEAP_ALIGNMENT = 0x1000;
const UNIX_SECONDS_AT_2000 = 946_684_800;

/**
 * ARM semihosting 2.0: R0 holds the call and gets the result, and R1 points to its parameters.
 * SYS_SYSTEM is left out on purpose. A call takes a cycle for each byte that it moves.
 */
export class Semihosting implements Stateful {
  readonly terminal: Console;
  private readonly handles: readonly Handle[];
  private readonly commandLine: Uint8Array;
  private readonly memory: AddressSpace;
  private errno = 0;
  /** Seconds since 1970 at tick 0. */
  private epoch = UNIX_SECONDS_AT_2000;

  constructor(
    private readonly cpu: ArmCpu,
    private readonly clock: Clock,
    private readonly program: Program,
    private readonly ending: Ending,
    private readonly host: HostServices,
  ) {
    this.terminal = new Console(host.readConsole);
    this.handles = Array.from({ length: HANDLES }, () => new Handle(this.terminal, host.hostDirectory));
    this.commandLine = commandLine(host.arguments ?? []);
    this.memory = cpu.spaces[1];
  }

  reset(): void {
    for (const handle of this.handles) handle.close();
    this.errno = 0;
  }

  setDate(secondsSince2000: number): void {
    this.epoch = (UNIX_SECONDS_AT_2000 + secondsSince2000 - this.seconds) >>> 0;
  }

  /** Serves the software interrupt that the CPU is at. Returns false if it is no semihosting call. */
  serve(): boolean {
    const { cpu } = this;
    const word = peekWord(this.memory, cpu.codeAddress);
    if (cpu.registers.thumb ? (word & 0xff) !== THUMB_CALL : commentOf(word) !== ARM_CALL) return false;
    const call: Call = cpu.r[0];
    try {
      cpu.r[0] = this.perform(call) ?? call;
    } catch (error) {
      this.errno = errnoOf(error);
      // Reads and writes answer with the number of bytes that they did not move.
      cpu.r[0] = call === Call.Read || call === Call.Write ? this.parameter(2) : FAILED;
    }
    return true;
  }

  describeState(state: StateVisitor): void {
    this.errno = state.uint("errno", 8, this.errno);
    this.epoch = state.uint("epoch", 32, this.epoch);
    state.part("console", this.terminal);
    for (const [index, handle] of this.handles.entries()) state.part(`handle${index + 1}`, handle);
  }

  /** Returns undefined to leave R0 as it is. */
  private perform(call: Call): number | undefined {
    const pointer = this.cpu.r[1];
    switch (call) {
      case Call.Open:
        return this.open();
      case Call.Close:
        this.handle().close();
        return 0;
      case Call.WriteCharacter:
        this.terminal.write(this.bytesAt(pointer, 1), false);
        return undefined;
      case Call.WriteString:
        this.terminal.write(this.stringAt(pointer), false);
        return undefined;
      case Call.Write:
        this.handle().write(this.bytesAt(this.parameter(1), this.transferLength()));
        return 0;
      case Call.Read:
        return this.read();
      case Call.ReadCharacter: {
        const bytes = this.terminal.read(1);
        return bytes === undefined ? this.waitForInput() : (bytes.at(0) ?? FAILED);
      }
      case Call.IsError:
        return this.parameter(0) >>> 31;
      case Call.IsTerminal:
        return this.handle().isConsole ? 1 : 0;
      case Call.Seek:
        this.handle().seek(this.parameter(1));
        return 0;
      case Call.FileLength:
        return this.handle().size();
      case Call.TemporaryName:
        return this.temporaryName();
      case Call.Remove:
        requireDirectory(this.host.hostDirectory).remove(decodePath(this.path(0, 1)));
        return 0;
      case Call.Rename:
        requireDirectory(this.host.hostDirectory).rename(
          decodePath(this.path(0, 1)),
          decodePath(this.path(2, 3)),
        );
        return 0;
      case Call.Clock:
        return Math.floor(this.clock.now / (TICKS_PER_SECOND / 100));
      case Call.Time:
        return this.epoch + this.seconds;
      case Call.Errno:
        return this.errno;
      case Call.CommandLine:
        return this.giveCommandLine();
      case Call.HeapInfo:
        return this.giveHeapInfo();
      case Call.Exit:
        return this.exit(pointer, 0);
      case Call.ExitExtended:
        return this.exit(this.parameter(0), this.parameter(1));
      case Call.Elapsed:
        this.storeWords(pointer, [this.clock.now, Math.floor(this.clock.now / 2 ** 32)]);
        return 0;
      case Call.TickFrequency:
        return TICKS_PER_SECOND;
      default:
        throw new CallError("ENOSYS");
    }
  }

  /** Handles are numbered from 1. */
  private open(): number {
    const index = this.handles.findIndex((handle) => !handle.isOpen);
    if (index < 0) throw new CallError("EMFILE");
    this.handles[index].open(this.path(0, 2), this.parameter(1));
    return index + 1;
  }

  private read(): number | undefined {
    const length = this.transferLength();
    const bytes = this.handle().read(length);
    if (bytes === undefined) return this.waitForInput();
    this.store(this.parameter(1), bytes);
    return length - bytes.length;
  }

  /** The call is made again when input has arrived. */
  private waitForInput(): undefined {
    this.cpu.branch(this.cpu.codeAddress);
    this.cpu.setStopped(true);
  }

  private temporaryName(): number {
    const name = new TextEncoder().encode(`tmp${this.parameter(1) & 0xff}\0`);
    if (name.length > this.parameter(2)) throw new CallError("EINVAL");
    this.store(this.parameter(0), name);
    return 0;
  }

  /** Newlib ignores a failure here and would run with no arguments at all. */
  private giveCommandLine(): number {
    const { length } = this.commandLine;
    if (length >= this.parameter(1)) {
      if (this.host.arguments?.length) this.ending.end("long command line");
      throw new CallError("EINVAL");
    }
    this.store(this.parameter(0), Uint8Array.from([...this.commandLine, 0]));
    this.storeWords(this.cpu.r[1] + 4, [length]);
    return 0;
  }

  /** The heap's base and limit, then the stack's. */
  private giveHeapInfo(): number {
    const heapBase = Math.ceil(this.program.end / HEAP_ALIGNMENT) * HEAP_ALIGNMENT;
    const boundary = Math.max(heapBase, RAM_BYTES - STACK_BYTES);
    this.storeWords(this.parameter(0), [heapBase, boundary, RAM_BYTES, boundary]);
    return 0;
  }

  /** Any other reason, such as the one that `abort` gives, is a failure. */
  private exit(reason: number, status: number): undefined {
    this.ending.end("exit", reason === APPLICATION_EXIT ? status : 1);
  }

  private get seconds(): number {
    return Math.floor(this.clock.now / TICKS_PER_SECOND);
  }

  private parameter(index: number): number {
    return peekWord(this.memory, this.cpu.r[1] + 4 * index) >>> 0;
  }

  private handle(): Handle {
    const handle: Handle | undefined = this.handles[this.parameter(0) - 1];
    if (!handle?.isOpen) throw new CallError("EBADF");
    return handle;
  }

  private transferLength(): number {
    if (this.parameter(2) > RAM_BYTES) throw new CallError("EFAULT");
    return this.parameter(2);
  }

  private path(pointerIndex: number, lengthIndex: number): Uint8Array {
    if (this.parameter(lengthIndex) > MAX_PATH_BYTES) throw new CallError("ENAMETOOLONG");
    return this.bytesAt(this.parameter(pointerIndex), this.parameter(lengthIndex));
  }

  private stringAt(address: number): Uint8Array {
    let length = 0;
    while (length < RAM_BYTES && this.memory.peek(address + length) !== 0) length++;
    return this.bytesAt(address, length);
  }

  private bytesAt(address: number, length: number): Uint8Array {
    this.clock.now += length;
    return new Uint8Array(length).map((_, index) => this.memory.peek(address + index));
  }

  private store(address: number, bytes: Uint8Array): void {
    this.clock.now += bytes.length;
    for (let index = 0; index < bytes.length; index++) this.memory.poke(address + index, bytes[index]);
    this.cpu.data.noteBlockWrite?.(address, bytes.length);
  }

  private storeWords(address: number, words: readonly number[]): void {
    this.store(address, new Uint8Array(Uint32Array.from(words).buffer));
  }
}
