import { CHIPS, type ChipId } from "../../cores/machines/e0c6s46/chips.ts";
import { collectDebugData, type DebugData, type DebugSymbol } from "../debug-data.ts";
import type { Diagnostics } from "../source/diagnostics.ts";
import { MACRO_LABEL_PREFIX } from "../source/preprocessor.ts";
import type { AbsoluteProgram } from "./absolute-file.ts";
import { encodeSections, type LinkedWord } from "./encoding.ts";
import { DEFAULT_CHIP, memoryMapOf } from "./memory-map.ts";
import { buildModel, labelAddress, locateWord, type Model, type Module } from "./model.ts";
import { Placement, type Starts } from "./placement.ts";
import { type PsetRules, settlePsets } from "./psets.ts";

const FROM_ZERO: Starts = { common: 0, byModule: new Map() };
const ALL_PSET_RULES: PsetRules = { insert: true, remove: true, correct: true };

export interface LinkOptions {
  readonly chip?: ChipId;
  readonly psets?: PsetRules;
  readonly code?: Starts;
  readonly bss?: Starts;
}

export interface Link extends Model {
  readonly linked: readonly LinkedWord[];
  /** Its debug data covers the modules that were assembled with -g. */
  readonly program: Required<AbsoluteProgram>;
}

/** Gives undefined if there was an error; `diagnostics` then holds them all. */
export function lk62(
  modules: readonly Module[],
  options: LinkOptions,
  diagnostics: Diagnostics,
): Link | undefined {
  const { chip = DEFAULT_CHIP, psets = ALL_PSET_RULES } = options;
  const model = buildModel(modules, diagnostics);
  const code = model.sections.filter(({ kind }) => kind === "code");
  if (code.every(({ size }) => size === 0)) diagnostics.error("No code to locate");

  const [rom, ram] = (["code", "bss"] as const).map(
    (kind) => new Placement(kind, model.sections, memoryMapOf(chip), options[kind] ?? FROM_ZERO),
  );
  ram.place();
  settlePsets(code, psets, () => rom.place());
  const placed = [rom, ram].map((placement) => placement.check(diagnostics));
  if (placed.includes(false)) return undefined;

  const linked = encodeSections(code, diagnostics);
  if (diagnostics.errors > 0) return undefined;
  const words = new Array<number | undefined>(CHIPS[chip].romWords).fill(undefined);
  for (const word of linked) words[word.address] = word.code;
  return { ...model, linked, program: { chip, words, debug: debugDataOf(model, linked) } };
}

function debugDataOf({ labels }: Model, linked: readonly LinkedWord[]): DebugData {
  const symbols = labels
    .filter(({ name, section }) => section.module.object.debug && !name.startsWith(MACRO_LABEL_PREFIX))
    .map((label): DebugSymbol => {
      const { name, section, size, isGlobal } = label;
      const kind = section.kind === "code" ? "label" : "variable";
      return { name, kind, value: labelAddress(label), size, local: !isGlobal || undefined };
    });
  const described = linked.filter(({ origin }) => origin.section.module.object.debug);
  return collectDebugData(
    symbols,
    described.map(({ address, origin }) => {
      return { address, length: 1, at: locateWord(origin), kind: origin.source.isData ? "data" : "code" };
    }),
  );
}
