import { ADDRESS_SPACE_WORDS, BANK_WORDS, PAGE_WORDS } from "../as62/object-file.ts";
import { alignUp, describeSection, findOverlaps } from "../as62/sections.ts";
import type { Diagnostics } from "../source/diagnostics.ts";
import { hexLiteral } from "../source/literals.ts";
import { FreeSpace } from "./free-space.ts";
import type { MemoryMap, Span } from "./memory-map.ts";
import {
  bankOf,
  isBranchToLabel,
  isCall,
  locate,
  type Module,
  pageOf,
  type Section,
  targetSection,
} from "./model.ts";

type Kind = Section["kind"];

/** Where relocatable sections of one kind begin: -code and -rcode, or -bss and -rbss. */
export interface Starts {
  readonly common: number;
  readonly byModule: ReadonlyMap<Module, number>;
}

/** Sections that call one another. A return cannot change the bank, so they must share one. */
type CallGroup = Section[];

function findCallGroups(sections: readonly Section[]): Map<Section, CallGroup> {
  const groups = new Map(sections.map((section) => [section, [section]]));
  for (const word of sections.flatMap(({ words }) => words)) {
    const target = isCall(word) && isBranchToLabel(word) ? targetSection(word) : undefined;
    const [kept, merged] = [groups.get(word.section), target && groups.get(target)];
    if (kept === undefined || merged === undefined || kept === merged) continue;
    for (const section of merged) {
      kept.push(section);
      groups.set(section, kept);
    }
  }
  return groups;
}

function pagesOf({ end }: Span): Span[] {
  return Array.from({ length: end / PAGE_WORDS }, (_, page) => ({
    start: page * PAGE_WORDS,
    end: (page + 1) * PAGE_WORDS,
  }));
}

/** Gives the sections of one kind their addresses. */
export class Placement {
  private readonly sections: readonly Section[];
  private readonly groups: ReadonlyMap<Section, CallGroup>;
  /** Sections whose address the source or an option dictates. */
  private readonly fixed = new Set<Section>();
  private unplaced = new Set<Section>();

  constructor(
    private readonly kind: Kind,
    all: readonly Section[],
    private readonly memory: MemoryMap,
    private readonly starts: Starts,
  ) {
    const rank = ({ isAbsolute, module }: Section): number =>
      isAbsolute ? 0 : starts.byModule.has(module) ? 1 : 2;
    this.sections = all.filter((section) => section.kind === kind).sort((a, b) => rank(a) - rank(b));
    this.groups = findCallGroups(this.sections);
    const started = new Set<Module>();
    for (const section of this.sections) {
      if (section.isAbsolute) this.fixed.add(section);
      else if (starts.byModule.has(section.module) && !started.has(section.module)) {
        this.fixed.add(section);
        started.add(section.module);
      }
    }
  }

  /** Can be called again when sizes have changed. */
  place(): void {
    const inSecondBank = new Set<CallGroup>();
    for (;;) {
      const evicted = this.attempt(inSecondBank);
      if (evicted === undefined) return;
      inSecondBank.add(evicted);
    }
  }

  /** If the first bank overflows, gives a group to move to the second. */
  private attempt(inSecondBank: ReadonlySet<CallGroup>): CallGroup | undefined {
    const areas = this.memory[this.kind];
    const free = new FreeSpace(this.kind === "code" ? areas.flatMap(pagesOf) : areas);
    const banks = new Map<CallGroup, number>([...inSecondBank].map((group) => [group, 1]));
    const movable: CallGroup[] = [];
    this.unplaced = new Set();

    for (const section of this.fixed) {
      section.start = alignUp(this.earliestStart(section), section.source.alignment);
      free.take(section.start, section.reserved);
      banks.set(this.groupOf(section), bankOf(section.start));
    }
    for (const section of this.sections) {
      if (this.fixed.has(section)) continue;
      const group = this.groupOf(section);
      const bank = banks.get(group);
      const start = free.find(section.reserved, section.source.alignment, this.windowFor(section, bank));
      if (start === undefined) {
        const evicted = bank === 0 ? this.chooseEviction(group, movable) : undefined;
        if (evicted !== undefined && section.reserved <= PAGE_WORDS) return evicted;
        this.unplaced.add(section);
        continue;
      }
      section.start = start;
      free.take(start, section.reserved);
      if (bank === undefined && bankOf(start) === 0) movable.push(group);
      banks.set(group, bankOf(start));
    }
    return undefined;
  }

  /** The group that ran out of room if it can move, else the latest other one. */
  private chooseEviction(failed: CallGroup, movable: readonly CallGroup[]): CallGroup | undefined {
    const room = this.kind === "code" ? this.memory.code[0].end - BANK_WORDS : -1;
    const fitting = movable.filter((group) => group.reduce((sum, { reserved }) => sum + reserved, 0) <= room);
    return fitting.includes(failed) ? failed : fitting.at(-1);
  }

  private groupOf(section: Section): CallGroup {
    return this.groups.get(section) ?? [section];
  }

  private earliestStart({ source, previous, module }: Section): number {
    if (previous !== undefined) return previous.start + previous.size;
    return source.origin ?? this.starts.byModule.get(module) ?? this.starts.common;
  }

  private windowFor(section: Section, bank: number | undefined): Span {
    const start = this.earliestStart(section);
    if (this.kind === "bss") {
      // Variables that overflow the RAM must not spill into the display or the I/O registers.
      const area = this.memory.bss.findLast((each) => each.start <= start);
      return { start, end: area?.end ?? start };
    }
    if (bank === undefined) return { start, end: ADDRESS_SPACE_WORDS };
    return { start: bankOf(start) === bank ? start : bank * BANK_WORDS, end: (bank + 1) * BANK_WORDS };
  }

  /** Reports what is wrong with the last placement, and says whether every section has an address. */
  check(diagnostics: Diagnostics): boolean {
    const report = ({ module, source }: Section, message: string): void =>
      diagnostics.error(message, locate(module, source.line));
    for (const section of this.sections) {
      const fault = this.faultOf(section);
      if (fault !== undefined) report(section, fault);
    }
    for (const [section, message] of findOverlaps([...this.fixed])) report(section, message);
    return this.unplaced.size === 0;
  }

  private faultOf(section: Section): string | undefined {
    const { kind, start, size } = section;
    const isUnplaced = this.unplaced.has(section);
    const name = describeSection(kind, isUnplaced ? this.earliestStart(section) : start, size);
    const crosses = isUnplaced ? size > PAGE_WORDS : pageOf(start) < pageOf(start + size - 1);
    if (kind === "code" && crosses)
      return `${name} crossed page boundary: split it with .org, .page or .code`;
    if (isUnplaced) {
      const from = hexLiteral(this.earliestStart(section));
      return `No room from ${from} for this ${kind.toUpperCase()} section of size ${hexLiteral(size)}`;
    }
    const exists = this.memory[kind].some((area) => area.start <= start && start + size <= area.end);
    return exists || size === 0
      ? undefined
      : `${name} overlaps with the unavailable memory: is --chip right?`;
  }
}
