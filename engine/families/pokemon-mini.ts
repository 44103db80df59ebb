import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { BIOS_SIZE, CARTRIDGE_START, MAX_CARTRIDGE_SIZE } from "../../cores/machines/pokemon-mini/bus.ts";
import { POKEMON_MINI } from "../../cores/machines/pokemon-mini/description.ts";
import { PokemonMini } from "../../cores/machines/pokemon-mini/machine.ts";
import ownBios from "../../firmware/mini-bios/bios.min?bytes";
import demoImage from "../../firmware/mini-demo/pearl-dive.min?bytes";
import type { Family, InputFile, MachineChoice, Recognition } from "../family.ts";
import { describeSize } from "../limits.ts";
import { entryTarget, findMarks, MARKS_END, readLabels } from "./pokemon-mini-header.ts";

const MACHINE: MachineChoice = { id: POKEMON_MINI.id, name: POKEMON_MINI.name };
const COPY_AGAIN = "Copy or dump it again.";

/** The cartridge from offset 0, whether the file starts there or at the header. */
function toImage(bytes: Uint8Array): Uint8Array {
  if (findMarks(bytes).length > 0) return bytes;
  const shifted = new Uint8Array(CARTRIDGE_START + Math.min(bytes.length, MAX_CARTRIDGE_SIZE));
  shifted.set(bytes.subarray(0, MAX_CARTRIDGE_SIZE), CARTRIDGE_START);
  // Two letters at the start of a file prove little, so more of a header must follow them.
  const marks = findMarks(shifted).length;
  return marks > 1 || (marks === 1 && entryTarget(shifted) !== undefined) ? shifted : bytes;
}

function describeImage(file: InputFile, image: Uint8Array, evidence: readonly string[]): Recognition {
  if (image.length > MAX_CARTRIDGE_SIZE) {
    throw new InputError(
      `${file.name} is too large: ${describeSize(file.bytes.length)}, and a Pokémon mini cartridge holds ` +
        `at most ${describeSize(MAX_CARTRIDGE_SIZE)}.`,
      "Check that it is the right file.",
    );
  }
  const { title, gameCode } = readLabels(image);
  return {
    machine: MACHINE,
    image,
    title,
    format: image === file.bytes ? "raw cartridge image" : "cartridge image that starts at its header",
    evidence,
    details: gameCode === undefined ? {} : { "Game code": gameCode },
  };
}

function refuseTruncated(file: InputFile, image: Uint8Array): void {
  const truncated = `${file.name} is truncated: it has ${describeSize(file.bytes.length)}`;
  if (image.length < MARKS_END) {
    throw new InputError(`${truncated}, too few to hold a Pokémon mini cartridge's header.`, COPY_AGAIN);
  }
  const target = entryTarget(image);
  if (target !== undefined && target >= image.length && target < MAX_CARTRIDGE_SIZE) {
    throw new InputError(`${truncated}, but its program starts at 0x${hex(target, 4)}.`, COPY_AGAIN);
  }
}

function recognise(file: InputFile): Recognition | undefined {
  const image = toImage(file.bytes);
  const marks = findMarks(image);
  const namedAsCartridge = /\.min$/i.test(file.name);
  if (marks.length === 0 && namedAsCartridge && image.length === BIOS_SIZE) {
    throw new InputError(
      `${file.name} is truncated, or is a BIOS: its ${describeSize(BIOS_SIZE)} end before a cartridge's header.`,
      "Give a BIOS with --bios, together with a ROM.",
    );
  }
  if (marks.length > 0 || (namedAsCartridge && image.length < MARKS_END)) refuseTruncated(file, image);
  return marks.length === 0 ? undefined : describeImage(file, image, marks);
}

function chooseBios(file?: InputFile): Uint8Array {
  if (file === undefined) return ownBios;
  if (file.bytes.length === BIOS_SIZE) return file.bytes;
  throw new InputError(
    `${file.name} is not a Pokémon mini BIOS: it has ${describeSize(file.bytes.length)}, not ${describeSize(BIOS_SIZE)}.`,
    "No BIOS file is needed: Pocketcore has its own.",
  );
}

export const POKEMON_MINI_FAMILY: Family = {
  machines: [MACHINE],
  extensions: ["min"],
  demo: {
    name: "demo:mini",
    title: "Pearl Dive",
    summary: "Steer a submarine through a cave, gather pearls and torpedo what swims at you.",
    bytes: demoImage,
  },
  bios: ownBios,
  options: ["bios"],
  loadAssembler: async () => (await import("../debugger/line-assemblers.ts")).assembleS1c88Line,
  recognise,
  adopt: (file) => {
    const image = toImage(file.bytes);
    return describeImage(file, image, ["The machine was chosen by the user.", ...findMarks(image)]);
  },
  create: (rom, options) => new PokemonMini(chooseBios(options.bios), rom.image),
};
