/** Decides which machine, ROM and BIOS a state runs on. */
import { FAMILIES } from "../catalogue.ts";
import { Emulator } from "../emulator.ts";
import { E0C6S46_FAMILY } from "../families/e0c6s46.ts";
import type { Family, InputFile, MachineOptions } from "../family.ts";
import { type Rom, toRom } from "../rom.ts";
import { biosOf, findOwnFirmware, isOwnFirmware } from "./firmware.ts";
import type { StateHeader } from "./header.ts";
import type { State } from "./state.ts";
import { damaged, StateError, tooNew } from "./state-error.ts";

export interface LoadOptions {
  /** Takes the state although the ROM is another, such as a later build of the same program. */
  readonly force?: boolean;
}

export interface OpenOptions extends LoadOptions {
  /** Not needed for a state of one of our demos. */
  readonly rom?: Rom;
  /** The user chose the ROM's machine, so the state's does not replace it. */
  readonly keepMachine?: boolean;
  readonly machineOptions?: MachineOptions;
}

type Setup = Pick<Emulator, "rom" | "options">;

export function describeRom({ title, sha1 }: StateHeader["rom"]): string {
  return `${title === undefined ? "the ROM" : `"${title}"`} with SHA-1 ${sha1}`;
}

/** Why a state cannot be loaded into this emulator as it is, if it cannot. */
export function findMismatch(
  setup: Setup,
  state: State,
  { force }: LoadOptions = {},
): StateError | undefined {
  const { name, header } = state;
  const { rom } = setup;
  if (rom.machine.id !== header.machine.id) {
    return new StateError(
      "other-machine",
      `${name} is for another machine: the ${header.machine.name}, not the ${rom.machine.name}.`,
      `Open it with ${describeRom(header.rom)}.`,
    );
  }
  if (rom.sha1 !== header.rom.sha1 && !force) {
    return new StateError(
      "other-rom",
      `${name} is for another ROM: it needs ${describeRom(header.rom)}, not ${rom.name}.`,
      "Open that ROM. A rebuilt ROM can take the state on request (--force on the command line).",
    );
  }
  if (biosOf(setup) === header.bios?.sha1) return undefined;
  if (header.bios === undefined || rom.family.bios === undefined)
    return damaged(name, "it names the wrong BIOS");
  const { own, sha1 } = header.bios;
  return new StateError(
    "other-bios",
    `${name} is for another BIOS: it needs ${own ? "Pocketcore's own" : "the one"} with SHA-1 ${sha1}.`,
    own ? "Open it with no BIOS file." : "Give that BIOS (--bios on the command line).",
  );
}

/** A machine at power-on that will take the state: its device, and its builds of our demo and BIOS. */
export function emulatorFor(state: State, open: OpenOptions): Emulator {
  const rom = romFor(state, open);
  const options = { ...open.machineOptions, bios: open.machineOptions?.bios ?? ownBios(state, rom) };
  const mismatch = findMismatch({ rom, options }, state, open);
  if (mismatch !== undefined) throw mismatch;
  return new Emulator(rom, options);
}

export function familyOf({ name, header: { machine } }: State): Family {
  if (machine.device !== undefined) return E0C6S46_FAMILY;
  const family = FAMILIES.find(({ machines }) => machines.some(({ id }) => id === machine.id));
  if (family === undefined) throw tooNew(name, `this Pocketcore has no machine called "${machine.id}"`);
  return family;
}

/** The given ROM on the state's machine, or the build of our demo that the state ran. */
export function romFor(state: State, { rom, force, keepMachine }: OpenOptions): Rom {
  const { name, header } = state;
  const family = familyOf(state);
  const adopt = (file: InputFile): Rom => ({
    ...toRom(
      file,
      family,
      family.adopt(file, keepMachine && rom?.family === family ? rom.machine : header.machine),
    ),
    title: header.rom.title,
  });
  if (rom?.sha1 === header.rom.sha1) {
    const staysAsItIs = keepMachine || (rom.machine.id === header.machine.id && !header.machine.device);
    return staysAsItIs ? rom : adopt({ name: rom.name, bytes: rom.image });
  }
  const isSameDemo = rom?.family === family && isOwnFirmware(rom.sha1) && header.rom.own;
  if (rom !== undefined && (force || !isSameDemo)) return rom;
  if (header.rom.own)
    return adopt({ name: family.demo?.name ?? name, bytes: ownBuild(name, header.rom.sha1) });
  throw new StateError(
    "other-rom",
    `${name} needs ${describeRom(header.rom)}, for the ${header.machine.name}.`,
    "Open that ROM, and then load the state.",
  );
}

/** Undefined where the present build is the one, or none of ours is. */
function ownBios({ name, header: { bios } }: State, rom: Rom): InputFile | undefined {
  const present = biosOf({ rom, options: {} });
  if (!bios?.own || present === undefined || present === bios.sha1) return undefined;
  return { name: "Pocketcore's BIOS", bytes: ownBuild(name, bios.sha1) };
}

function ownBuild(name: string, sha1: string): Uint8Array {
  const bytes = findOwnFirmware(sha1);
  if (bytes === undefined) throw tooNew(name, `it ran a later build of our firmware, with SHA-1 ${sha1}`);
  return bytes;
}
