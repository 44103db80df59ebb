/** The steps that do something to the machine. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { Input } from "../../cores/kit/machine.ts";
import { LAST_TICK } from "../../cores/kit/scheduler.ts";
import {
  checkKey,
  checkPen,
  DEFAULT_HOLD_SECONDS,
  queueDate,
  queuePresses,
  queueSerial,
  queueTap,
  queueTyping,
} from "../gestures.ts";
import { readIsoDate } from "../iso-date.ts";
import type { Link } from "../link/link.ts";
import { readPairFile } from "../link/pair-file.ts";
import { PairPlayer } from "../link/pair-replay.ts";
import { loadPair, savePair } from "../link/pair-state.ts";
import { checkDrivable, findCells, writeCells } from "../program-access.ts";
import { ReplayPlayer } from "../replay/player.ts";
import { readReplay } from "../replay/replay.ts";
import { holdsCode } from "../states/code.ts";
import { loadState } from "../states/load.ts";
import { readState, saveState } from "../states/state.ts";
import { Capture } from "./checks/capture.ts";
import type { Mismatch } from "./outcome.ts";
import type { StepFields } from "./schema.ts";
import type { SpecRun } from "./spec-run.ts";

type Given<Kind extends keyof StepFields> = NonNullable<StepFields[Kind]>;

export function checkDuration({ emulator }: SpecRun, seconds: number): number {
  if (emulator.tick + emulator.toTicks(seconds) < LAST_TICK) return seconds;
  throw new InputError(`${seconds} s is longer than this machine can run.`);
}

function keyNames(keys: Given<"hold">): string[] {
  return [keys].flat().map((key) => String(key).toLowerCase());
}

export class Actions {
  /** When the last press or tap ended. */
  private releasedAt = -1;

  constructor(private readonly run: SpecRun) {}

  perform(step: StepFields): Mismatch | undefined {
    const { run } = this;
    const { emulator } = run;
    const link = step.on === undefined ? run.link : undefined;
    if ([step.wait, step.save, step.mark].every((field) => field === undefined))
      run.lastInputAt = run.seconds;

    if (step.wait !== undefined) run.advance(checkDuration(run, step.wait));
    else if (step.press !== undefined) this.press(step.press);
    else if (step.hold !== undefined) this.setKeys(step.hold, true);
    else if (step.release !== undefined) this.setKeys(step.release, false);
    else if (step.tap !== undefined) this.tap(step.tap);
    else if (step.pen !== undefined) this.movePen(step.pen);
    else if (step.type !== undefined) run.advance(queueTyping(emulator, String(step.type), 0));
    else if (step.serial !== undefined) this.send(step.serial);
    else if (step.drive !== undefined) this.drive(step.drive);
    else if (step.clock !== undefined) this.setClock(step.clock);
    else if (step.write !== undefined) this.write(step.write);
    else if (step.load !== undefined) this.load(step.load, link);
    else if (step.save !== undefined) this.save(step.save, link);
    else if (step.replay !== undefined) return this.replay(step.replay, link);
    else if (step.mark !== undefined)
      for (const each of link === undefined ? [run] : run.runs) each.share(Capture).restart();
    else this.give({ kind: "reset" });
    return undefined;
  }

  private give(input: Input): void {
    this.run.emulator.apply(input);
  }

  /** Two presses with no time between them would look like one, so the second waits. */
  private touch(hold: number, queue: () => void): void {
    const { run } = this;
    if (run.ticks === this.releasedAt) run.advance(DEFAULT_HOLD_SECONDS);
    queue();
    run.advance(checkDuration(run, hold));
    this.releasedAt = run.ticks;
  }

  private press(press: Given<"press">): void {
    const full = typeof press === "object" && !Array.isArray(press) ? press : { keys: press };
    const hold = full.hold ?? DEFAULT_HOLD_SECONDS;
    const presses = keyNames(full.keys).map((key) => ({ key, at: 0, hold }));
    this.touch(hold, () => queuePresses(this.run.emulator, presses));
  }

  private setKeys(keys: Given<"hold">, down: boolean): void {
    for (const key of keyNames(keys)) {
      checkKey(this.run.machine.description, key);
      this.give({ kind: "key", key, down });
    }
  }

  private tap(tap: Given<"tap">): void {
    const full = Array.isArray(tap) ? { x: tap[0], y: tap[1] } : tap;
    const hold = full.hold ?? DEFAULT_HOLD_SECONDS;
    this.touch(hold, () => queueTap(this.run.emulator, { ...full, at: 0, hold }));
  }

  private movePen({ x, y, down }: Given<"pen">): void {
    checkPen(this.run.machine.description, x, y);
    this.give({ kind: "pen", x, y, down });
  }

  private send(serial: Given<"serial">): void {
    const bytes = Array.isArray(serial) ? Uint8Array.from(serial) : new TextEncoder().encode(String(serial));
    queueSerial(this.run.emulator, bytes, 0);
    this.run.advance(0);
  }

  private drive(levels: Given<"drive">): void {
    for (const [signal, level] of Object.entries(levels)) {
      checkDrivable(this.run.machine, signal);
      this.give({ kind: "signal", signal, level });
    }
  }

  private setClock(text: string): void {
    const secondsSince2000 = readIsoDate(text);
    if (secondsSince2000 === undefined) {
      throw new InputError(`"${text}" is not a date from 2000 to 2099.`, "Write it like 2026-03-14T09:30.");
    }
    queueDate(this.run.emulator, secondsSince2000);
    this.run.advance(0);
  }

  private write(writes: Given<"write">): void {
    const { machine, program } = this.run;
    for (const { at, value } of [writes].flat()) {
      const values = [value].flat();
      writeCells(findCells(machine, program.symbols(), at, values.length), values);
    }
  }

  /** Without `on`, a step that deals with a file covers both of two linked machines. */
  private save(path: string, link: Link | undefined): void {
    const { emulator, files } = this.run;
    files.writePng(path, link === undefined ? saveState(emulator) : savePair(link));
  }

  private load(source: string, link: Link | undefined): void {
    const { emulator, files } = this.run;
    const file = holdsCode(source)
      ? { name: "The state code", bytes: new TextEncoder().encode(source) }
      : files.read(source);
    if (link === undefined) loadState(emulator, readState(file));
    else loadPair(link, readPairFile(file));
  }

  private replay(path: string, link: Link | undefined): Mismatch | undefined {
    const { run } = this;
    const file = run.files.read(path);
    const player =
      link === undefined
        ? new ReplayPlayer(run.emulator, readReplay(file))
        : new PairPlayer(link, readPairFile(file));
    run.advanceTo(player.endTick);
    const departure = player.describeDeparture();
    return departure === undefined
      ? undefined
      : { expected: `the run recorded in ${path}`, found: departure };
  }
}
