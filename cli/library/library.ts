import type { Display } from "../../cores/kit/display.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Input } from "../../cores/kit/machine.ts";
import { findProgramInfo } from "../../engine/debugger/program-info.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import { Emulator } from "../../engine/emulator.ts";
import type { InputFile } from "../../engine/family.ts";
import {
  checkKey,
  DEFAULT_HOLD_SECONDS,
  queuePresses,
  queueSerial,
  queueTap,
  queueTyping,
} from "../../engine/gestures.ts";
import {
  checkDrivable,
  findCells,
  findRegister,
  findSignal,
  readCells,
  writeCells,
} from "../../engine/program-access.ts";
import { demoFile, identifyRom, isDemoName, unpackRom } from "../../engine/rom.ts";
import { encodeScreenshot } from "../../engine/screenshot.ts";
import { SerialText } from "../../engine/serial-text.ts";
import { sha1Of, stateSha1 } from "../../engine/sha1.ts";
import { loadState } from "../../engine/states/load.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { readInputFile } from "../files.ts";
import type { Address, Frame, Load, LoadOptions, Pocket } from "./api.ts";

const POLL_SECONDS = 0.001;

function toFile(source: string | Uint8Array, name: string): InputFile {
  return typeof source === "string" ? readInputFile(source) : { name, bytes: new Uint8Array(source) };
}

function checkSeconds(seconds: number): number {
  if (Number.isFinite(seconds) && seconds >= 0) return seconds;
  throw new InputError(`${seconds} is not a length of time.`);
}

/** Its private fields are real ones, so that nothing but the documented surface can be relied on. */
class LoadedPocket implements Pocket {
  readonly #emulator: Emulator;
  readonly #serial: SerialText;
  #symbols?: Symbols;
  #running = false;

  constructor(source: string | Uint8Array, { machine, entry, bios, battery }: LoadOptions) {
    const isDemo = typeof source === "string" && isDemoName(source);
    const file = unpackRom(isDemo ? demoFile(source) : toFile(source, "The ROM"), entry);
    this.#emulator = new Emulator(identifyRom(file, machine), {
      bios: bios === undefined ? undefined : unpackRom(toFile(bios, "The BIOS")),
    });
    if (battery !== undefined) this.#emulator.loadBattery(toFile(battery, "The battery save"));
    this.#serial = new SerialText(this.#emulator.machine);
  }

  get machine(): string {
    return this.#emulator.machine.description.id;
  }

  get keys(): string[] {
    return this.#emulator.machine.description.keys.map(({ name }) => name);
  }

  get signals(): string[] {
    return this.#emulator.machine.signals.map(({ name }) => name);
  }

  get seconds(): number {
    return this.#emulator.toSeconds(this.#emulator.tick);
  }

  get serial(): string {
    return this.#serial.text;
  }

  get exitStatus(): number | undefined {
    return this.#emulator.machine.exitStatus;
  }

  run(seconds: number): void {
    this.#refuseInsideListener();
    this.#running = true;
    try {
      this.#emulator.runFor(checkSeconds(seconds));
    } finally {
      this.#running = false;
    }
  }

  runUntil(condition: () => boolean, within: number): boolean {
    const emulator = this.#emulator;
    const end = emulator.tick + emulator.toTicks(checkSeconds(within));
    while (!condition()) {
      if (emulator.tick >= end || this.exitStatus !== undefined) return false;
      this.run(Math.min(POLL_SECONDS, emulator.toSeconds(end - emulator.tick)));
    }
    return true;
  }

  reset(): void {
    this.#give({ kind: "reset" });
  }

  press(keys: string | readonly string[], hold: number = DEFAULT_HOLD_SECONDS): void {
    const presses = [keys].flat().map((key) => ({ key, at: 0, hold: checkSeconds(hold) }));
    queuePresses(this.#emulator, presses);
    this.run(hold);
  }

  setKey(key: string, down: boolean): void {
    checkKey(this.#emulator.machine.description, key);
    this.#give({ kind: "key", key, down });
  }

  tap(x: number, y: number, hold: number = DEFAULT_HOLD_SECONDS): void {
    queueTap(this.#emulator, { x, y, at: 0, hold: checkSeconds(hold) });
    this.run(hold);
  }

  type(text: string): void {
    this.run(queueTyping(this.#emulator, text, 0));
  }

  sendSerial(data: string | Uint8Array): void {
    queueSerial(
      this.#emulator,
      typeof data === "string" ? new TextEncoder().encode(data) : new Uint8Array(data),
      0,
    );
  }

  read(at: Address, length = 1): number[] {
    return readCells(findCells(this.#emulator.machine, this.#findSymbols(), at, length));
  }

  write(at: Address, values: readonly number[]): void {
    writeCells(findCells(this.#emulator.machine, this.#findSymbols(), at, values.length), values);
  }

  register(name: string): number {
    return findRegister(this.#emulator.machine, name)();
  }

  frame(): Frame {
    const { screen, frame } = this.#display();
    return { width: screen.width, height: screen.height, dots: frame.dots.slice(), sha1: sha1Of(frame.dots) };
  }

  screenshot(): Uint8Array {
    const { screen, frame } = this.#display();
    return encodeScreenshot(screen, frame.dots);
  }

  saveState(): Uint8Array {
    this.#refuseInsideListener();
    return saveState(this.#emulator);
  }

  loadState(state: string | Uint8Array): void {
    this.#refuseInsideListener();
    loadState(this.#emulator, readState(toFile(state, "The state")));
  }

  stateSha1(): string {
    return stateSha1(this.#emulator.machine);
  }

  signal(name: string): number {
    return findSignal(this.#emulator.machine, name).read();
  }

  drive(name: string, level: 0 | 1): void {
    checkDrivable(this.#emulator.machine, name);
    this.#give({ kind: "signal", signal: name, level: level ? 1 : 0 });
  }

  onSignal(name: string, listener: (level: number, seconds: number) => void): () => void {
    const emulator = this.#emulator;
    return findSignal(emulator.machine, name).watch((level, tick) =>
      listener(level, emulator.toSeconds(tick)),
    );
  }

  #give(input: Input): void {
    if (this.#running) this.#emulator.interject(input);
    else this.#emulator.apply(input);
  }

  #refuseInsideListener(): void {
    if (this.#running)
      throw new InputError("A listener runs in the middle of an instruction, so it cannot do this.");
  }

  #findSymbols(): Symbols {
    this.#symbols ??= new Symbols(findProgramInfo(this.#emulator.rom.file));
    return this.#symbols;
  }

  #display(): Display {
    const { display, description } = this.#emulator.machine;
    if (display === undefined) throw new InputError(`The ${description.name} has no screen.`);
    return display;
  }
}

export const load: Load = (rom, options = {}) => new LoadedPocket(rom, options);
