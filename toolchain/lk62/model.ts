/** The program as the linker holds it: every module's sections, with their symbols resolved. */
import { decode, Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { AS62, unsignedValue } from "../as62/dialect.ts";
import {
  BANK_WORDS,
  type ObjectModule,
  type ObjectSection,
  type ObjectWord,
  PAGE_WORDS,
} from "../as62/object-file.ts";
import type { Diagnostics, Location } from "../source/diagnostics.ts";
import { type Expression, HERE, symbolsIn } from "../source/expression.ts";
import { parseExpression } from "../source/parse-expression.ts";
import { tokenize } from "../source/tokens.ts";

export interface Module {
  /** Of the object file. */
  readonly name: string;
  readonly object: ObjectModule;
}

export interface Section {
  readonly module: Module;
  readonly source: ObjectSection;
  readonly kind: ObjectSection["kind"];
  /** The section that an aligned one goes on from. */
  readonly previous?: Section;
  readonly isAbsolute: boolean;
  readonly words: Word[];
  start: number;
  /** With PSETs added and removed. */
  size: number;
  /** The room that it is given, which is at least its size. */
  reserved: number;
}

export interface Label {
  readonly name: string;
  readonly section: Section;
  /** The index of its word, or its offset in RAM. */
  readonly offset: number;
  readonly line: number;
  readonly isGlobal: boolean;
  readonly size?: number;
}

export interface Word {
  readonly source: ObjectWord;
  readonly section: Section;
  /** Undefined for data. */
  readonly op?: Op;
  expression?: Expression;
  /** What the expression's symbols stand for: labels, or global constants. */
  readonly symbols: Map<string, Label | number>;
  isLabelled: boolean;
  /** Within the section, after any inserted PSET. */
  offset: number;
  hasInsertedPset: boolean;
  isRemoved: boolean;
  /** Of a PSET that the linker looks after: the branch that it serves. */
  serves?: Word;
}

export interface Model {
  readonly modules: readonly Module[];
  readonly sections: readonly Section[];
  readonly labels: readonly Label[];
}

export function pageOf(address: number): number {
  return Math.floor(address / PAGE_WORDS);
}

export function bankOf(address: number): number {
  return Math.floor(address / BANK_WORDS);
}

export function locate({ object }: Module, index: number): Location {
  const { file, line, text } = object.lines[index];
  return { file: object.files[file], line, text };
}

export function locateWord({ section, source }: Word): Location {
  return locate(section.module, source.line);
}

export function wordAddress({ section, offset }: Word): number {
  return section.start + offset;
}

/** A label on a branch names the PSET that was inserted for it. */
export function labelAddress({ section, offset }: Label): number {
  if (section.kind === "bss") return section.start + offset;
  const word = section.words[offset];
  return word === undefined ? section.start + section.size : wordAddress(word) - Number(word.hasInsertedPset);
}

export function operandValue(word: Word): number {
  if (word.expression === undefined) return 0;
  return unsignedValue(word.expression, (name) => {
    const symbol = word.symbols.get(name) ?? wordAddress(word);
    return typeof symbol === "number" ? symbol : labelAddress(symbol);
  });
}

/** The section that the operand points into, if it is a label of code or `$`, give or take a number. */
export function targetSection(word: Word): Section | undefined {
  const find = (node: Expression): Section | undefined => {
    if (node.kind === "symbol") {
      const symbol = word.symbols.get(node.name);
      if (symbol === undefined) return word.section;
      return typeof symbol !== "number" && symbol.section.kind === "code" ? symbol.section : undefined;
    }
    if (node.kind !== "binary" || (node.operator !== "+" && node.operator !== "-")) return undefined;
    const [left, right] = [find(node.left), find(node.right)];
    if (right === undefined) return left;
    return left === undefined && node.operator === "+" ? right : undefined;
  };
  return word.expression && find(word.expression);
}

/** A JP, CALL or CALZ whose whole target address is known, not only its step. */
export function isBranchToLabel(word: Word): boolean {
  return word.source.operand?.kind === "step" && targetSection(word) !== undefined;
}

export function isCall({ op }: Word): boolean {
  return op === Op.Call || op === Op.CallPageZero;
}

function createSections(module: Module): Section[] {
  const sections: Section[] = [];
  for (const source of module.object.sections) {
    const { kind, size, origin, follows } = source;
    const previous = follows && sections.at(-1);
    const isAbsolute = previous?.isAbsolute ?? origin !== undefined;
    const section: Section = {
      module,
      source,
      kind,
      previous,
      isAbsolute,
      words: [],
      start: 0,
      size,
      reserved: size,
    };
    for (const [offset, word] of source.words.entries()) {
      const op = word.isData ? undefined : decode(word.code)?.op;
      const untouched = { isLabelled: false, hasInsertedPset: false, isRemoved: false };
      section.words.push({ source: word, section, op, symbols: new Map(), offset, ...untouched });
    }
    sections.push(section);
  }
  return sections;
}

export function buildModel(modules: readonly Module[], diagnostics: Diagnostics): Model {
  const globals = new Map<string, { symbol: Label | number; module: Module }>();
  const publish = (name: string, symbol: Label | number, module: Module, at?: Location): void => {
    const first = globals.get(name)?.module;
    if (first === undefined) globals.set(name, { symbol, module });
    else diagnostics.error(`Second definition of label ${name} in ${module.name}, after ${first.name}`, at);
  };

  const parts = modules.map((module) => {
    const sections = createSections(module);
    const declared = new Set(module.object.globals);
    const labels = new Map<string, Label>();
    for (const { name, section, offset, size, line } of module.object.labels) {
      const label = { name, section: sections[section], offset, line, size, isGlobal: declared.has(name) };
      labels.set(name, label);
      if (label.isGlobal) publish(name, label, module, locate(module, line));
      const word = label.section.words[offset];
      if (word !== undefined) word.isLabelled = true;
    }
    for (const { name, value } of module.object.constants) publish(name, value, module);
    return { sections, labels };
  });

  for (const { sections, labels } of parts) {
    for (const word of sections.flatMap(({ words }) => words)) {
      resolveOperand(word, (name) => labels.get(name) ?? globals.get(name)?.symbol, diagnostics);
    }
  }
  return {
    modules,
    sections: parts.flatMap(({ sections }) => sections),
    labels: parts.flatMap(({ labels }) => [...labels.values()]),
  };
}

/** Leaves the word without an expression if it cannot be resolved. */
function resolveOperand(
  word: Word,
  find: (name: string) => Label | number | undefined,
  diagnostics: Diagnostics,
): void {
  const text = word.source.operand?.expression;
  if (text === undefined) return;
  const at = locateWord(word);
  word.expression = diagnostics.attempt(at, () => parseExpression(tokenize(text).tokens, AS62));
  for (const name of new Set(word.expression && symbolsIn(word.expression))) {
    if (name === HERE) continue;
    const symbol = find(name);
    if (symbol === undefined) {
      diagnostics.error(`Unresolved external ${name} in ${word.section.module.name}`, at);
      word.expression = undefined;
    } else word.symbols.set(name, symbol);
  }
}
