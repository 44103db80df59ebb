import { DEMOS } from "../../engine/catalogue.ts";
import { Emulator } from "../../engine/emulator.ts";
import type { InputFile } from "../../engine/family.ts";
import { demoFile, identifyRom, UnrecognisedRomError } from "../../engine/rom.ts";
import { describeProblem } from "../problem.ts";
import type { NamedBytes, Post, RomSource } from "./messages.ts";

/** Notes in `missing` each sibling that was asked for and is not among `others`. */
function withSiblings([file, ...others]: readonly NamedBytes[], missing: string[]): InputFile {
  return {
    ...file,
    readSibling(name: string): Uint8Array | undefined {
      const sibling = others.find((other) => other.name.toLowerCase() === name.toLowerCase());
      if (sibling === undefined) missing.push(name);
      return sibling?.bytes;
    },
  };
}

/** Posts `opened` or `refused`. */
export function openRom(source: RomSource, machineId: string | undefined, post: Post): Emulator | undefined {
  const missing: string[] = [];
  try {
    const rom = identifyRom(
      typeof source === "string" ? demoFile(source) : withSiblings(source, missing),
      machineId,
    );
    const emulator = new Emulator(rom);
    const { description, battery, serial } = emulator.machine;
    const demo = DEMOS.find(({ name }) => name === source);
    // A demo goes by its name, so that its save outlives changes to the demo.
    const identity = demo?.name.replace(":", "-") ?? rom.sha1;
    post({
      kind: "opened",
      rom: {
        title: demo?.title ?? (rom.title || rom.name),
        sha1: rom.sha1,
        key: identity,
        description,
        devices: rom.family.machines.map(({ id, name }) => ({ id, name })),
        batteryName: description.batteryPerRom ? `${description.id}.${identity}` : description.id,
        batteryBytes: battery?.length,
        hasSerial: serial !== undefined,
      },
    });
    return emulator;
  } catch (error) {
    const unrecognised = error instanceof UnrecognisedRomError;
    post({ kind: "refused", refusal: { problem: describeProblem(error), unrecognised, missing } });
    return undefined;
  }
}
