import { InputError } from "../../../cores/kit/input-error.ts";
import type { Design } from "../../../cores/machines/psion/design.ts";
import { Psion } from "../../../cores/machines/psion/psion.ts";
import { SERIES5 } from "../../../cores/machines/series5/series5.ts";
import { SERIES5MX, SERIES5MX_PRO } from "../../../cores/machines/series5mx/series5mx.ts";
import demo from "../../../firmware/pda-demo/pda-demo.elf?bytes";
import { readArmElf } from "../../../toolchain/elf/arm.ts";
import { isElf } from "../../../toolchain/elf/elf.ts";
import type { Family, InputFile, MachineChoice, Recognition } from "../../family.ts";
import { describeSize } from "../../limits.ts";
import { containsText } from "./contains-text.ts";
import { isMarkedForSeries5, loadElf, SERIES5_MARK } from "./elf-program.ts";
import { readEpocHeader } from "./epoc-header.ts";
import { type EpocModel, findKnownImage } from "./known-images.ts";

const DESIGNS = [SERIES5, SERIES5MX];
const CHOSEN = "The machine was chosen by name.";
const EPOC_DETAILS = { Support: "EPOC is untested; run --log-unmapped helps to report a fault" };

/** What a ROM image says of itself. */
interface Identity {
  readonly model?: EpocModel;
  readonly title: string;
  readonly evidence: readonly string[];
  readonly details?: Recognition["details"];
}

function choiceOf({ description }: Design): MachineChoice {
  return { id: description.id, name: description.name };
}

function designOf(machine: MachineChoice): Design {
  return machine.id === SERIES5MX.description.id ? SERIES5MX : SERIES5;
}

function identify(bytes: Uint8Array): Identity | undefined {
  const known = findKnownImage(bytes);
  if (known !== undefined) {
    const evidence = [`Its SHA-1 is that of ${known.title} for the ${known.model}.`];
    return {
      model: known.model,
      title: known.title,
      evidence,
      details: known.isProLoader ? {} : EPOC_DETAILS,
    };
  }
  const header = readEpocHeader(bytes);
  if (header === undefined) return undefined;
  const { model, version, size } = header;
  const owner = model === undefined ? "no known machine" : `the ${model}`;
  const evidence = [`Its EPOC header gives version ${version} and ${describeSize(size)}, as for ${owner}.`];
  if (bytes.length < size) evidence.push("The file is shorter than that, so it may have been cut short.");
  return { model, title: `EPOC ${version}`, evidence, details: EPOC_DETAILS };
}

function fromImage(
  file: InputFile,
  design: Design,
  facts: Omit<Identity, "title"> & { title?: string },
): Recognition {
  if (file.bytes.length > design.maxRomBytes) {
    throw new InputError(
      `${file.name} has ${describeSize(file.bytes.length)}, and the ${design.description.name} has room for ` +
        `${describeSize(design.maxRomBytes)} of ROM.`,
      "Check that it is the right file.",
    );
  }
  const { title, evidence, details } = facts;
  return { machine: choiceOf(design), image: file.bytes, title, format: "raw ROM image", evidence, details };
}

function fromElf(file: InputFile, design: Design, evidence: string): Recognition {
  // Loading it now refuses a program that cannot run while its name is still known.
  loadElf(readArmElf(file.name, file.bytes), design);
  return { machine: choiceOf(design), image: file.bytes, format: "ELF executable", evidence: [evidence] };
}

function recogniseElf(file: InputFile): Recognition | undefined {
  // Any other ELF file, even a damaged one, is another family's to explain.
  if (!containsText(file.bytes, SERIES5_MARK)) return undefined;
  if (!isMarkedForSeries5(readArmElf(file.name, file.bytes))) return undefined;
  return fromElf(file, SERIES5, `It is an ARM program that carries the mark "${SERIES5_MARK}".`);
}

function recogniseImage(file: InputFile): Recognition | undefined {
  const identity = identify(file.bytes);
  if (identity === undefined) return undefined;
  const design = DESIGNS.find(({ description }) => description.name === identity.model);
  if (design !== undefined) return fromImage(file, design, identity);
  throw new InputError(
    identity.model === undefined
      ? `${file.name} is ${identity.title}, a version that no known machine has.`
      : `${file.name} is ${identity.title} for the ${identity.model}, which is not yet supported.`,
    "The EPOC machines emulated are the Psion Series 5 (--machine series5) and 5mx (--machine series5mx).",
  );
}

export const PSION: Family = {
  machines: DESIGNS.map(choiceOf),
  extensions: ["bin", "rom", "img", "elf"],
  options: ["card"],
  demo: {
    name: "demo:pda",
    title: "Pocket PDA",
    summary: "A notepad, a sketch pad, a calculator and a clock, for pen and keyboard.",
    bytes: demo,
  },

  recognise: (file) => (isElf(file.bytes) ? recogniseElf(file) : recogniseImage(file)),

  adopt(file, machine) {
    if (isElf(file.bytes)) return fromElf(file, designOf(machine), CHOSEN);
    const identity = identify(file.bytes);
    return fromImage(file, designOf(machine), {
      ...identity,
      evidence: [CHOSEN, ...(identity?.evidence ?? [])],
    });
  },

  create({ machine, image }, { card }) {
    const design = designOf(machine);
    if (isElf(image)) return new Psion(design, loadElf(readArmElf("The program", image), design), card);
    const isPro = design === SERIES5MX && findKnownImage(image)?.isProLoader;
    return new Psion(isPro ? SERIES5MX_PRO : design, { rom: image }, card);
  },
};
