import { InputError } from "../../cores/kit/input-error.ts";
import { CHIPS } from "../../cores/machines/e0c6s46/chips.ts";
import type { Device } from "../../cores/machines/e0c6s46/device.ts";
import { DEVICES, findDevice } from "../../cores/machines/e0c6s46/devices/index.ts";
import { E0c6s46 } from "../../cores/machines/e0c6s46/machine.ts";
import demoImage from "../../firmware/pet-demo/sprig.bin?bytes";
import {
  BLANK_WORD,
  count,
  fromBigEndian,
  type ProgramImage,
  toBigEndian,
} from "../../toolchain/images/image.ts";
import { readImage, recogniseImage } from "../../toolchain/images/read-image.ts";
import type { Family, InputFile, MachineChoice, Recognition } from "../family.ts";
import { sha1Of } from "../sha1.ts";
import { findKnownProgram, TEST_ROM_SHA1 } from "./e0c6s46-known.ts";

/** A device that is not built in travels with its choice. */
export interface DeviceChoice extends MachineChoice {
  readonly device: Device;
}

function deviceOf(choice: MachineChoice | DeviceChoice): Device {
  return "device" in choice ? choice.device : builtIn(choice.id);
}

function builtIn(id: string): Device {
  const device = findDevice(id);
  if (device === undefined) throw new Error(`There is no built-in device ${id}`);
  return device;
}

function choiceOf({ id, name }: Device): MachineChoice {
  return { id, name };
}

/** A known program for the smaller chip is the same program when its image has been padded. */
function trimKnown(words: Uint16Array): Uint16Array {
  const start = words.subarray(0, CHIPS.e0c6s46.romWords);
  if (start.length === words.length || !isBlankFrom(words, start.length)) return words;
  const match = findKnownProgram(start, sha1Of(toBigEndian(start)));
  return match !== undefined && builtIn(match.program.device).chip === "e0c6s46" ? start : words;
}

function isBlankFrom(words: Uint16Array, start: number): boolean {
  return words.subarray(start).every((word) => word === 0 || word === BLANK_WORD);
}

function identify(file: InputFile, program: ProgramImage, chosen?: MachineChoice): Recognition {
  const { format } = program;
  const words = trimKnown(program.words);
  const image = toBigEndian(words);
  const sha1 = sha1Of(image);
  if (sha1 === TEST_ROM_SHA1 && !(chosen !== undefined && chosen.id in CHIPS)) {
    throw new InputError(
      `${file.name} is MAME's test.bin, a second ROM on the chip of the Tamagotchi P1. It is not the game.`,
      "Open tama.bin (also called tama.b) from the same set.",
    );
  }

  const match = findKnownProgram(words, sha1);
  const bareChip = words.length > CHIPS.e0c6s46.romWords ? "e0c6s48" : "e0c6s46";
  const machine = chosen ?? choiceOf(builtIn(match?.program.device ?? bareChip));
  const device = deviceOf(machine);
  checkFits(file, words, device);

  const evidence = [`It holds ${count(words.length)} words of an S1C6200 program: ${format}.`];
  if (match !== undefined) evidence.push(match.evidence);
  if (chosen !== undefined) evidence.push(`The ${machine.name} was chosen for it.`);
  else if (match === undefined) {
    evidence.push(
      "It is no known program, so it runs on the bare chip. Choose a device with --machine or --device.",
    );
  }
  return {
    machine,
    image,
    title: match && match.program.title + (match.edited ? ", edited" : ""),
    format,
    evidence,
    details: {
      Chip: CHIPS[device.chip].name,
      Buttons: device.buttons.map(({ name }) => name).join(" ") || "none",
    },
  };
}

/** A dump may be padded to the larger chip's size. */
function checkFits(file: InputFile, words: Uint16Array, device: Device): void {
  const chip = CHIPS[device.chip];
  if (isBlankFrom(words, chip.romWords)) return;
  throw new InputError(
    `${file.name} has ${count(words.length)} words, and the ROM of the ${device.name} holds ${count(chip.romWords)}.`,
    "Choose a machine with an E0C6S48, such as e0c6s48.",
  );
}

/** The 4-bit pets and LCD games. */
export const E0C6S46_FAMILY: Family = {
  machines: DEVICES.map(choiceOf),
  extensions: ["bin", "b", "h", "hex", "hsa", "lsa", "abs"],
  demo: {
    name: "demo:pet",
    title: "Sprig",
    summary: "Hatch a seedling, then feed it, play with it and put it to bed until it blooms.",
    bytes: demoImage,
  },
  options: [],
  loadAssembler: async () => (await import("../debugger/line-assemblers.ts")).assembleS1c6200Line,

  recognise(file) {
    const image = recogniseImage(file);
    return image && identify(file, image);
  },

  adopt(file, machine) {
    return identify(file, readImage(file), machine);
  },

  create(rom) {
    return new E0c6s46(deviceOf(rom.machine), fromBigEndian(rom.image));
  },
};
