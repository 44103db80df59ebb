import { readFileSync } from "node:fs";
import { Emulator } from "../../engine/emulator.ts";
import { Link } from "../../engine/link/link.ts";
import { demoFile, identifyRom, type Rom } from "../../engine/rom.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { assembleMini, assemblePet } from "../support/assemble.ts";

const here = (path: string) => new URL(path, import.meta.url);

export const demo = (name: string) => identifyRom(demoFile(name));
export const MINI_RALLY = identifyRom({ name: "rally", bytes: assembleMini(here("rally-mini.s")).image });
export const PET_RALLY = identifyRom(
  { name: "rally", bytes: assemblePet(here("rally-pet.s")).image },
  "sprig",
);
export const SERIES_5MX = identifyRom(
  { name: "series5mx.bin", bytes: readFileSync(here("../states/version-1/series5mx.bin")) },
  "series5mx",
);

export function linkRoms(first: Rom, second = first): Link {
  return new Link(new Emulator(first), new Emulator(second));
}

export function hashes(emulators: readonly Emulator[]): string[] {
  return emulators.map(({ machine }) => stateSha1(machine));
}

export function signalOf({ machine }: Emulator, name: string) {
  const signal = machine.signals.find((each) => each.name === name);
  if (signal === undefined) throw new Error(`There is no signal called ${name}`);
  return signal;
}

export function tap(emulator: Emulator, key: string, after = 0, hold = 0.1): void {
  const tick = emulator.tick + emulator.toTicks(after);
  emulator.queue({ kind: "key", key, down: true }, tick);
  emulator.queue({ kind: "key", key, down: false }, tick + emulator.toTicks(hold));
}

/** Two consoles in mid-rally. */
export function rally(): Link {
  const link = linkRoms(MINI_RALLY);
  link.runFor(0.5);
  tap(link.first, "a");
  link.runFor(0.01);
  return link;
}

export function runUntilEdgeIsCrossing(link: Link): void {
  while (link.wires.edges.flat().length === 0) link.runUntil(link.tick + 1);
}
