import { InputError } from "../../cores/kit/input-error.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { Motion, type Move, STOPPED } from "./motion.ts";
import { framePacket, fromHex, MAX_PACKET_LENGTH, PacketReader, toHex } from "./packets.ts";
import { Points } from "./points.ts";
import { Registers, TARGET_DESCRIPTION } from "./registers.ts";

const OK = "OK";
const FAILED = "E01";
const UNSUPPORTED = "";
/** Of emulated time. It decides how soon Ctrl-C is heard. */
const SLICE_SECONDS = 0.02;
const FEATURES = [
  `PacketSize=${MAX_PACKET_LENGTH.toString(16)}`,
  ...["qXfer:features:read", "QStartNoAckMode", "swbreak", "hwbreak", "vContSupported"].map(
    (name) => `${name}+`,
  ),
  "ReverseStep+",
  "ReverseContinue+",
].join(";");

/** A handler gets the pattern's groups. It returns the reply, unless that has to wait or there is none. */
type Command = readonly [pattern: RegExp, handle: (...groups: string[]) => string | undefined];

function number(digits: string): number {
  return Number.parseInt(digits, 16);
}

/** One connection from GDB. Text has one character for each byte. */
export class GdbStub {
  /** Set once GDB has no more to do with the machine. */
  ending: "exited" | "killed" | "detached" | undefined;
  private readonly reader = new PacketReader();
  private readonly registers: Registers;
  private readonly points: Points;
  private readonly motion: Motion;
  private acknowledges = true;
  private lastSent = "";
  private lastStop = STOPPED;

  private readonly commands: readonly Command[] = [
    [/^qSupported/, () => FEATURES],
    [/^qXfer:features:read:target\.xml:(\w+),(\w+)$/, (at, length) => describe(number(at), number(length))],
    [/^QStartNoAckMode$/, () => this.stopAcknowledging()],
    [/^\?$/, () => this.lastStop],
    // There is one thread, in a process that is ours to kill.
    [/^qAttached/, () => "0"],
    [/^qC$/, () => "QC1"],
    [/^qfThreadInfo$/, () => "m1"],
    [/^qsThreadInfo$/, () => "l"],
    [/^[HT]/, () => OK],
    [/^g$/, () => this.registers.readAll()],
    [/^G(.*)$/, confirmed((digits) => this.registers.writeAll(digits))],
    [/^p([\da-f]+)$/i, (index) => this.registers.read(number(index))],
    [/^P([\da-f]+)=(.*)$/, confirmed((index, digits) => this.registers.write(number(index), digits))],
    [/^m([\da-f]+),([\da-f]+)$/, (at, length) => this.readMemory(number(at), number(length))],
    [
      /^M([\da-f]+),([\da-f]+):(.*)$/,
      (at, length, digits) => this.writeMemory(number(at), number(length), digits),
    ],
    [
      /^Z([0-4]),(\w+),(\w+)$/,
      confirmed((type, at, length) => this.points.set(number(type), number(at), number(length))),
    ],
    [
      /^z([0-4]),(\w+),(\w+)$/,
      confirmed((type, at, length) => this.points.clear(number(type), number(at), number(length))),
    ],
    [/^vCont\?$/, () => "vCont;c;C;s;S"],
    // A machine takes no signals, so those of C and S are dropped.
    [/^(?:c$|C\w\w$|vCont;[cC])/, () => this.move("continue")],
    [/^(?:s$|S\w\w$|vCont;[sS])/, () => this.move("step")],
    [/^bc$/, () => this.move("reverse")],
    [/^bs$/, () => this.move("back")],
    [/^k$/, () => this.end("killed", undefined)],
    [/^vKill/, () => this.end("killed", OK)],
    [/^D/, () => this.end("detached", OK)],
  ];

  constructor(
    private readonly debug: Debugger,
    private readonly send: (text: string) => void,
  ) {
    this.registers = new Registers(debug);
    this.points = new Points(debug);
    this.motion = new Motion(debug);
  }

  /** While this is true, call `advance` again and again. */
  get running(): boolean {
    return this.motion.running;
  }

  receive(text: string): void {
    for (const received of this.reader.read(text)) {
      if (this.ending !== undefined) return;
      if (received.kind === "packet") this.answer(received.text);
      else if (received.kind === "interrupt") {
        if (this.running) this.report(this.motion.interrupt());
      } else if (this.acknowledges) this.send(received.kind === "garbled" ? "-" : this.lastSent);
    }
  }

  /** Runs the machine for a moment. */
  advance(): void {
    const reply = this.motion.advance(this.debug.emulator.toTicks(SLICE_SECONDS));
    if (reply !== undefined) this.report(reply);
  }

  /** Leaves the machine stopped, with nothing of this connection in it. */
  close(): void {
    this.motion.interrupt();
    this.points.clearAll();
  }

  private answer(packet: string): void {
    if (this.acknowledges) this.send("+");
    const reply = this.running ? FAILED : this.attempt(packet);
    if (reply !== undefined) this.reply(reply);
  }

  private attempt(packet: string): string | undefined {
    try {
      for (const [pattern, handle] of this.commands) {
        const match = pattern.exec(packet);
        if (match !== null) return handle(...match.slice(1));
      }
      return UNSUPPORTED;
    } catch (error) {
      if (error instanceof InputError) return FAILED;
      throw error;
    }
  }

  private reply(text: string): void {
    this.lastSent = framePacket(text);
    this.send(this.lastSent);
  }

  private report(stop: string): void {
    this.lastStop = stop;
    if (!stop.startsWith("T")) this.ending = "exited";
    this.reply(stop);
  }

  private stopAcknowledging(): string {
    this.acknowledges = false;
    return OK;
  }

  private move(move: Move): undefined {
    this.motion.start(move);
  }

  private end(ending: GdbStub["ending"], reply: string | undefined): string | undefined {
    this.ending = ending;
    return reply;
  }

  /** How many of these bytes the MMU maps, from the first on. */
  private mappedLength(start: number, length: number): number {
    const { inspector, data } = this.debug.target;
    let mapped = 0;
    while (
      mapped < length &&
      start + mapped < data.size &&
      inspector.physicalAddress(start + mapped) !== undefined
    )
      mapped++;
    return mapped;
  }

  private readMemory(start: number, length: number): string {
    const { target } = this.debug;
    const mapped = this.mappedLength(start, Math.min(length, MAX_PACKET_LENGTH / 2));
    return mapped === 0 ? FAILED : toHex(target.readMemory(target.data.name, start, mapped));
  }

  private writeMemory(start: number, length: number, digits: string): string {
    const bytes = fromHex(digits);
    if (bytes?.length !== length || this.mappedLength(start, length) < length) return FAILED;
    if (length > 0) this.debug.editor.writeMemory(this.debug.target.data.name, start, bytes);
    return OK;
  }
}

/** For a command whose only answer is that it worked. */
function confirmed(action: (...groups: string[]) => void): Command[1] {
  return (...groups) => {
    action(...groups);
    return OK;
  };
}

function describe(offset: number, length: number): string {
  const isLast = !(offset + length < TARGET_DESCRIPTION.length);
  return (isLast ? "l" : "m") + TARGET_DESCRIPTION.slice(offset, offset + length);
}
