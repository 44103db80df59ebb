import { InputError } from "../../cores/kit/input-error.ts";
import type { Subject } from "../../engine/compare/channel.ts";
import type { Pair, Side } from "../../engine/compare/pair.ts";
import { splitNames } from "../../engine/compare/places.ts";
import { playRandomly } from "../../engine/compare/random-play.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import { Target } from "../../engine/debugger/target.ts";
import { Emulator } from "../../engine/emulator.ts";
import type { MachineOptions } from "../../engine/family.ts";
import { type Rom, unpackRom } from "../../engine/rom.ts";
import { readInputFile } from "../files.ts";
import { openProgramInfo } from "../open-program-info.ts";
import { fixClock } from "../run/arguments.ts";
import { hostServices } from "../run/host-services.ts";
import { queueInputs } from "../run/inputs.ts";
import { startEmulator } from "../run/start.ts";
import { type CompareOptions, seedOf } from "./options.ts";

export interface Opened extends Subject {
  /** The tick at which its replay ends, if it has one. */
  readonly replayEnd?: number;
}

/** Starts either program with its inputs queued, as often as asked, and the same way each time. */
export class Opener {
  private readonly options: CompareOptions;
  private readonly symbols: Symbols[] = [];

  constructor(
    private readonly names: Pair<string>,
    private readonly args: readonly string[],
    options: CompareOptions,
  ) {
    this.options = { ...options, clock: options.clock && fixClock(options.clock) };
  }

  async openBoth(): Promise<Pair<Opened>> {
    const pair = [await this.open(0), await this.open(1)] as const;
    const [old, current] = pair.map(({ emulator }) => emulator.machine.description);
    if (old.id !== current.id) {
      throw new InputError(
        `${this.names[0]} is for the ${old.name}, and ${this.names[1]} for the ${current.name}.`,
        "Compare ROMs of one machine; --machine chooses it for both.",
      );
    }
    return pair;
  }

  async open(side: Side): Promise<Opened> {
    const { options } = this;
    const name = this.names[side];
    // A state or a replay is of the old program, and the new one takes it all the same.
    const force = options.force || (side === 1 && (options.loadState ?? options.replay) !== undefined);
    const start = { ...options, force, battery: undefined };
    const { emulator, player, resumed } = await startEmulator(name, start, (rom) => this.equip(rom));
    if (options.battery !== undefined) {
      if (resumed) throw new InputError("A state brings its own battery save.", "Leave out --battery.");
      emulator.loadBattery(readInputFile(options.battery));
    }
    const symbols = options.symbols && splitNames(options.symbols)[side];
    this.symbols[side] ??= new Symbols(openProgramInfo(name, emulator.rom, { ...options, symbols }).program);
    const target = new Target(emulator.machine, this.symbols[side]);
    // A replay from power-on holds the old program's entry point, which a rebuild may have moved.
    if (force && target.now === 0)
      target.inspector.jump(new Emulator(emulator.rom, emulator.options).machine.processor.codeAddress);
    queueInputs(emulator, options);
    if (options.random) playRandomly(emulator, seedOf(options));
    return { emulator, target, origin: emulator.tick, replayEnd: player?.endTick };
  }

  private equip(rom: Rom): MachineOptions {
    const { bios } = this.options;
    const services = hostServices(rom, this.args, undefined, () => undefined);
    return {
      ...services,
      // Standard input cannot be read twice, so it is empty for both.
      readConsole: services.readConsole && (() => new Uint8Array()),
      bios: bios === undefined ? undefined : unpackRom(readInputFile(bios)),
    };
  }
}
