import { InputError } from "../../cores/kit/input-error.ts";
import type { SourceFile } from "../../toolchain/source/files.ts";
import type { FindSource } from "../coverage/sources.ts";
import type { InputFile } from "../family.ts";
import { readYaml } from "../yaml-file.ts";
import { SPEC_SCHEMA, type SpecFields, type StepFields } from "./schema.ts";

const SEE_MANUAL = "docs/testing.md describes the format.";

export interface Spec extends Omit<SpecFields, "name" | "steps"> {
  readonly name: string;
  readonly file: string;
  /** Of its `rom`. */
  readonly line: number;
  readonly chartLine: number;
  readonly steps: readonly { readonly line: number; readonly step: StepFields }[];
}

/** A spec's port to the disk. Paths are relative to the spec's file. */
export interface SpecFiles {
  read(path: string): InputFile;
  exists(path: string): boolean;
  findByHash(sha1: string): InputFile | undefined;
  findByName(name: string): InputFile | undefined;
  /** For the sources that the debug data in the file `holder` names. */
  sourceFinder(holder?: string): FindSource;
  /** `from` is the name of the source that includes it, if one does. */
  readSource(name: string, from?: string): SourceFile;
  /** For expected pictures and save states, the only things that a spec can write. */
  writePng(path: string, bytes: Uint8Array): void;
}

/** A file may hold several specs, with `---` between them. */
export function readSpecs(file: InputFile): Spec[] {
  const documents = readYaml(file);
  if (documents.length === 0)
    throw new InputError(`${file.name}:1: there is no spec in this file.`, SEE_MANUAL);
  return documents.map((document) => {
    const { name, steps, ...fields } = document.check(SPEC_SCHEMA, SEE_MANUAL);
    return {
      ...fields,
      name: String(name ?? file.name.replace(/^.*[\\/]/, "")),
      file: file.name,
      line: document.lineOf([fields.vcd === undefined ? "rom" : "vcd"]),
      chartLine: document.lineOf(["chart"]),
      steps: steps.map((step, index) => ({
        line: document.lineOf(["steps", index]),
        step: typeof step === "string" ? { [step]: true } : step,
      })),
    };
  });
}
