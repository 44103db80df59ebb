import { REAL_TIME_TUNING } from "../../cores/compiler/tuning.ts";
import { JournalledCard } from "../../engine/debugger/journalled-card.ts";
import { Emulator } from "../../engine/emulator.ts";
import { E0C6S46_FAMILY } from "../../engine/families/e0c6s46.ts";
import { identifyForDevice, readDeviceFile } from "../../engine/families/e0c6s46-device-file.ts";
import type { InputFile, MachineChoice, MachineOptions } from "../../engine/family.ts";
import { MemoryCard } from "../../engine/memory-card.ts";
import { demoFile, identifyRom, type Rom } from "../../engine/rom.ts";
import { RomFinder } from "./find.ts";
import type { OpenMessage, Post, Setup } from "./messages.ts";

function identify(file: InputFile, { machine, device }: Setup): Rom {
  return device === undefined ? identifyRom(file, machine) : identifyForDevice(file, readDeviceFile(device));
}

/** What was chosen for another kind of machine is left out. */
function optionsFor({ family }: Rom, { bios, card }: Setup): MachineOptions {
  return {
    bios: family.options.includes("bios") ? bios : undefined,
    card:
      family.options.includes("card") && card !== undefined
        ? new JournalledCard(MemoryCard.unpack(card))
        : undefined,
  };
}

/** The pets share a chip, so our demo runs on all. The PDAs do not, and it shows only noise on another's. */
function devicesFor({ family, machine }: Rom, source: OpenMessage["source"]): readonly MachineChoice[] {
  if (typeof source !== "string" || family === E0C6S46_FAMILY) return family.machines;
  const own = identifyRom(demoFile(source)).machine;
  return family.machines.filter(({ id }) => id === own.id || id === machine.id);
}

/** Posts `opened` or `refused`. */
export function openRom({ source, setup, zipEntry }: OpenMessage, post: Post): Emulator | undefined {
  const finder = new RomFinder(source);
  try {
    const { rom, found } = finder.find((file) => identify(file, setup), zipEntry);
    const emulator = new Emulator(rom, optionsFor(rom, setup));
    emulator.useCompiler(REAL_TIME_TUNING);
    const { description, serial } = emulator.machine;
    post({
      kind: "opened",
      source: found.source,
      rom: {
        title: found.title,
        sha1: rom.sha1,
        key: found.key,
        description,
        devices: devicesFor(rom, source).map(({ id, name }) => ({ id, name })),
        takes: {
          bios: rom.family.options.includes("bios"),
          card: rom.family.options.includes("card"),
          deviceFile: rom.family === E0C6S46_FAMILY,
        },
        hasSerial: serial !== undefined,
      },
    });
    return emulator;
  } catch (error) {
    post({ kind: "refused", refusal: finder.explain(error) });
    return undefined;
  }
}
