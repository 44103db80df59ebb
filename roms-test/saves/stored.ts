import { Store } from "../../electron/store.ts";
import { Emulator } from "../../engine/emulator.ts";
import { resumeGame } from "../../engine/play/saves/resume.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import type { Problem } from "../../renderer/problem.ts";
import { GameFiles } from "../../renderer/saves/game-files.ts";

export function demoEmulator(demo: string): Emulator {
  return new Emulator(identifyRom(demoFile(demo)));
}

export function demoFiles(
  store: Pick<Store, "load" | "store">,
  { rom, machine }: Emulator,
  report: (problem: Problem) => void = () => {},
): GameFiles {
  return new GameFiles(store, { key: rom.name.replace(":", "-"), description: machine.description }, report);
}

/** A demo as the window would bring it back from this folder of saves. */
export async function resumedDemo(folder: string, demo: string): Promise<Emulator> {
  const emulator = demoEmulator(demo);
  resumeGame(emulator, await demoFiles(new Store(folder), emulator).readGame());
  return emulator;
}
