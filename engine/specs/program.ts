import { assemble88 } from "../../toolchain/as88/as88.ts";
import { type DebugData, writeSymbolFile } from "../../toolchain/debug-data.ts";
import { imageOfProgram } from "../../toolchain/images/absolute.ts";
import { toBigEndian } from "../../toolchain/images/image.ts";
import { build62 } from "../../toolchain/lk62/build.ts";
import { findProgramInfo, fromDebugData, readProgramInfo } from "../debugger/program-info.ts";
import { Symbols } from "../debugger/symbols.ts";
import { identifyForDevice, readDeviceFile } from "../families/e0c6s46-device-file.ts";
import type { InputFile, MachineOptions } from "../family.ts";
import { demoFile, identifyRom, isDemoName, type Rom, unpackRom } from "../rom.ts";
import { type Attachments, BUILT_ROM, BUILT_SYMBOLS, SkipSpec } from "./outcome.ts";
import type { FileReference } from "./schema.ts";
import type { Spec, SpecFiles } from "./spec.ts";

/** What a spec runs. It serves any number of runs. */
export interface Program {
  readonly rom: Rom;
  readonly options: MachineOptions;
  readonly battery?: InputFile;
  /** The file whose folder the relative paths of its debug data start from. A demo has none. */
  readonly holder?: string;
  /** What runs on a second machine, linked to this one. */
  readonly linked?: Program;
  /** What `pocketcore debug` needs to open it: arguments, and the files that exist nowhere else. */
  reopening(): { arguments: string[]; files: Attachments };
  /** Read when first wanted: debug data can be large, and most specs name no symbol. */
  symbols(): Symbols;
}

/** The keys that say what one machine runs. */
type Setup = Pick<
  Spec,
  "rom" | "machine" | "device" | "entry" | "bios" | "battery" | "symbols" | "arguments" | "link"
>;

interface Built {
  readonly file: InputFile;
  readonly debug?: DebugData;
}

export function readReference(files: SpecFiles, reference: FileReference): InputFile {
  if (typeof reference === "string") return files.read(reference);
  const file = files.findByHash(reference.sha1.toLowerCase());
  if (file === undefined) throw new SkipSpec(`No file under --rom-dir has the SHA-1 ${reference.sha1}.`);
  return file;
}

function readOrBuild({ rom = "", machine }: Setup, files: SpecFiles): Built {
  if (typeof rom === "string") return { file: isDemoName(rom) ? demoFile(rom) : files.read(rom) };
  if (rom.sha1 !== undefined) return { file: readReference(files, { sha1: rom.sha1 }) };
  if (rom.named !== undefined) {
    const file = files.findByName(rom.named);
    if (file === undefined) throw new SkipSpec(`There is no ${rom.named} under --rom-dir.`);
    return { file };
  }
  const sources = [rom.as88 ?? rom.as62 ?? []].flat().map((path) => files.readSource(path));
  const { name } = sources[0];
  if (rom.as88 !== undefined) {
    const { image, debug } = assemble88(sources[0], files.readSource, rom.define);
    return { file: { name, bytes: image }, debug };
  }
  const chip = machine === "e0c6s48" ? machine : undefined;
  const { program } = build62(sources, files.readSource, { chip, defines: rom.define });
  return { file: { name, bytes: toBigEndian(imageOfProgram(program).words) }, debug: program.debug };
}

function findHolder({ symbols }: Setup, { file, debug }: Built, files: SpecFiles): string | undefined {
  if (symbols !== undefined) return files.read(symbols).name;
  // A source built here names its files as they were opened: from the current folder.
  if (debug !== undefined) return "source";
  return isDemoName(file.name) ? undefined : file.name;
}

function describeReopening(
  spec: Setup,
  { file, debug }: Built,
  files: SpecFiles,
): ReturnType<Program["reopening"]> {
  const pathOf = (reference?: FileReference): string | undefined =>
    reference === undefined ? undefined : readReference(files, reference).name;
  const options = {
    machine: spec.machine,
    entry: spec.entry,
    device: pathOf(spec.device),
    bios: pathOf(spec.bios),
    symbols: pathOf(spec.symbols),
  };
  const words = Object.entries(options).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));
  if (debug === undefined) return { arguments: [file.name, ...words], files: {} };
  const made = { [BUILT_ROM]: file.bytes, [BUILT_SYMBOLS]: writeSymbolFile(debug) };
  return { arguments: [BUILT_ROM, ...words], files: made };
}

export function openProgram(spec: Setup, files: SpecFiles): Program {
  const built = readOrBuild(spec, files);
  const file = unpackRom(built.file, spec.entry);
  const link = typeof spec.link === "string" ? { rom: spec.link } : spec.link;
  let symbols: Symbols | undefined;
  function readSymbols(): Symbols {
    if (spec.symbols !== undefined) return new Symbols(readProgramInfo(files.read(spec.symbols)));
    return new Symbols(built.debug === undefined ? findProgramInfo(file) : fromDebugData(built.debug));
  }
  return {
    rom:
      spec.device === undefined
        ? identifyRom(file, spec.machine)
        : identifyForDevice(file, readDeviceFile(files.read(spec.device))),
    options: {
      bios: spec.bios === undefined ? undefined : unpackRom(readReference(files, spec.bios)),
      arguments: spec.arguments?.map(String),
    },
    battery: spec.battery === undefined ? undefined : files.read(spec.battery),
    holder: findHolder(spec, built, files),
    linked: link === undefined ? undefined : openProgram(link, files),
    reopening: () => describeReopening(spec, built, files),
    symbols: () => (symbols ??= readSymbols()),
  };
}
