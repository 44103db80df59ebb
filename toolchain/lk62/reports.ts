/** The bodies of the linker's map, symbol, cross-reference and list files, laid out as Epson's are. */
import { disassembleWord } from "../../cores/cpu/s1c6200/disassembler.ts";
import { addEntry, formatListLine, type ListEntry, lowerHex } from "../as62/list-file.ts";
import { PAGE_WORDS } from "../as62/object-file.ts";
import { reportName } from "../epson/file-names.ts";
import type { LinkedWord } from "./encoding.ts";
import type { Link } from "./lk62.ts";
import { type Label, labelAddress, type Module, pageOf, type Section, type Word } from "./model.ts";

type Kind = Section["kind"];

const KINDS: readonly Kind[] = ["code", "bss"];
const DATA_SPACE_NIBBLES = 0x1000;
const ADDRESS_DIGITS: Readonly<Record<Kind, number>> = { code: 4, bss: 3 };
const CHANGE_MARKS = { inserted: "(+)", corrected: "(*)", removed: "(-)" } as const;

function address(kind: Kind, value: number): string {
  return `0x${lowerHex(value, ADDRESS_DIGITS[kind])}`;
}

function quoted({ name }: Module): string {
  return `"${reportName(name)}"`;
}

function scope({ isGlobal }: Label): string {
  return isGlobal ? "Global" : "Local";
}

function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join(" ")
      .trimEnd(),
  );
}

/** A section, or the blank memory between sections. */
interface Block {
  readonly start: number;
  readonly size: number;
  readonly section?: Section;
}

/** Blank memory is cut at each multiple of `stride`. */
function blocksOf(sections: readonly Section[], end: number, stride: number): Block[] {
  const blocks: Block[] = [];
  let next = 0;
  const blankUntil = (limit: number): void => {
    while (next < limit) {
      const size = Math.min(limit - next, stride - (next % stride));
      blocks.push({ start: next, size });
      next += size;
    }
  };
  for (const section of sections.toSorted((a, b) => a.start - b.start)) {
    blankUntil(section.start);
    blocks.push({ start: section.start, size: section.size, section });
    next += section.size;
  }
  blankUntil(end);
  return blocks;
}

export function linkMap(link: Link, output: string): string[] {
  const numbered = KINDS.flatMap((kind) =>
    link.sections.filter((each) => each.kind === kind && each.size > 0),
  );
  return KINDS.flatMap((kind) => {
    const isCode = kind === "code";
    const codeOnly = (cell: string): string[] => (isCode ? [cell] : []);
    const sections = numbered.filter((section) => section.kind === kind);
    const end = isCode ? link.program.words.length : DATA_SPACE_NIBBLES;
    const rows = blocksOf(sections, end, isCode ? PAGE_WORDS : end).map(({ start, size, section }, index) => {
      const psets = size - (section?.source.size ?? 0);
      return [
        `${index + 1}:`.padStart("Index".length),
        ...codeOnly(`0x${lowerHex(pageOf(start), 2)}`),
        address(kind, start),
        address(kind, start + size - 1),
        isCode || section ? address(kind, size) : "-----",
        ...codeOnly(section ? `${psets < 0 ? "" : "+"}${psets}` : "---"),
        ...(section ? describeOwner(section, numbered.indexOf(section) + 1) : ["---", "-----", "---"]),
      ];
    });
    const heading = [
      "Index",
      ...codeOnly("Page"),
      "Start",
      "End",
      "Size",
      ...codeOnly("Pset"),
      "Type",
      "File",
      "SecNbr",
    ];
    const occupied = sections.reduce((sum, { size }) => sum + size, 0);
    return [
      "",
      `${kind.toUpperCase()} section map of "${reportName(output)}"`,
      ...table([heading, ...rows]),
      "",
      `Total: 0x${occupied.toString(16)} occupied, 0x${(end - occupied).toString(16)} blank`,
    ];
  });
}

function describeOwner({ isAbsolute, module }: Section, number: number): string[] {
  return [isAbsolute ? "Abs" : "Rel", reportName(module.object.source), String(number)];
}

export function symbolList({ labels }: Link, output: string): string[] {
  const sorted = labels.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  return KINDS.flatMap((kind) => {
    const rows = sorted
      .filter(({ section }) => section.kind === kind)
      .map((label) => [
        address(kind, labelAddress(label)),
        scope(label),
        quoted(label.section.module),
        label.name,
      ]);
    return [
      "",
      `${kind.toUpperCase()} section labels of "${reportName(output)}"`,
      ...table([["Address", "Type", "File", "Symbol"], ...rows]),
    ];
  });
}

export function crossReference({ labels, linked }: Link): string[] {
  const uses = new Map<Label | number, LinkedWord[]>();
  for (const word of linked.toSorted((a, b) => a.address - b.address)) {
    if (word.change === "inserted") continue;
    for (const symbol of word.origin.symbols.values()) addEntry(uses, symbol, word);
  }
  return labels
    .toSorted((a, b) => labelAddress(a) - labelAddress(b))
    .flatMap((label) => {
      const { kind, module } = label.section;
      const place = `${address(kind, labelAddress(label))} ${quoted(module)} ${kind.toUpperCase()}`;
      const references = (uses.get(label) ?? []).map(
        (word) => `    ${address("code", word.address)} ${quoted(word.origin.section.module)} CODE`,
      );
      return ["", `Label "${label.name}" at ${place}, ${scope(label)}`, ...references];
    });
}

interface AbsoluteEntry extends ListEntry {
  /** In place of the source's text. */
  readonly text?: string;
}

function absoluteEntries({ sections, labels, linked }: Link, module: Module): Map<number, AbsoluteEntry[]> {
  const entries = new Map<number, AbsoluteEntry[]>();
  const isOurs = ({ section }: Word | Label): boolean => section.module === module;
  for (const { address, code, origin, change } of linked.filter((word) => isOurs(word.origin))) {
    const text = change === "inserted" ? disassembleWord(code) : undefined;
    addEntry(entries, origin.source.line, {
      address,
      code: lowerHex(code, 3),
      mark: change && CHANGE_MARKS[change],
      text,
    });
  }
  for (const word of sections.flatMap(({ words }) => words)) {
    if (word.isRemoved && isOurs(word)) addEntry(entries, word.source.line, { mark: CHANGE_MARKS.removed });
  }
  for (const label of labels) {
    if (label.size !== undefined && isOurs(label))
      addEntry(entries, label.line, { address: labelAddress(label), code: "00" });
  }
  return entries;
}

export function absoluteList(link: Link): string[] {
  let number = 0;
  return link.modules.flatMap((module) => {
    const entries = absoluteEntries(link, module);
    return module.object.lines.flatMap(({ text, expanded }, index) => {
      const shown = entries.get(index) ?? [{}];
      const first = shown.find((entry) => entry.text === undefined);
      return shown.map((entry) => {
        const mark = (entry.mark ?? "") + (expanded && entry.text === undefined ? "+" : "");
        return formatListLine(++number, { ...entry, mark }, entry.text ?? (entry === first ? text : ""));
      });
    });
  });
}
