import { hexLiteral } from "../source/literals.ts";
import { BANK_WORDS, type ObjectSection } from "./object-file.ts";

type Kind = ObjectSection["kind"];

export function alignUp(address: number, alignment = 1): number {
  return Math.ceil(address / alignment) * alignment;
}

export function describeSection(kind: Kind, start: number, size: number): string {
  return `${kind.toUpperCase()} section ${hexLiteral(start)} - ${hexLiteral(start + size - 1)}`;
}

/** The sections of one source, in order. The last is the one being filled. */
export class Sections {
  readonly all: ObjectSection[] = [{ kind: "code", line: 0, size: 0, words: [] }];
  /** Whether the current section holds a label or anything else. */
  private used = false;

  get current(): ObjectSection {
    return this.all[this.all.length - 1];
  }

  /** The bank of the current section, if its place is known. */
  get bank(): number {
    const { kind, origin } = this.all.findLast(({ follows }) => !follows) ?? this.current;
    return kind === "code" ? Math.floor((origin ?? 0) / BANK_WORDS) : 0;
  }

  /** Gives the place of the next word or area. */
  use(): { section: number; offset: number } {
    this.used = true;
    return { section: this.all.length - 1, offset: this.current.size };
  }

  /** A section that nothing was put in is replaced, so `.code` then `.org` makes one section. */
  begin(kind: Kind, line: number, origin?: number): void {
    if (!this.used) this.all.pop();
    this.all.push({ kind, line, origin, size: 0, words: [] });
    this.used = false;
  }

  align(alignment: number, line: number): void {
    const { current } = this;
    if (this.used) {
      this.begin(current.kind, line);
      Object.assign(this.current, { alignment, follows: true });
    } else if (current.origin !== undefined) current.origin = alignUp(current.origin, alignment);
    else current.alignment = Math.max(current.alignment ?? 1, alignment);
  }

  finish(): ObjectSection[] {
    return this.used ? this.all : this.all.slice(0, -1);
  }
}

export interface Extent {
  readonly kind: Kind;
  readonly start: number;
  readonly size: number;
}

/** Each extent that begins inside another, with a message. */
export function findOverlaps<Item extends Extent>(items: readonly Item[]): [Item, string][] {
  const overlaps: [Item, string][] = [];
  const furthest = new Map<Kind, Item>();
  for (const item of items.filter(({ size }) => size > 0).sort((a, b) => a.start - b.start)) {
    const { kind, start, size } = item;
    const other = furthest.get(kind);
    const otherEnd = other ? other.start + other.size : 0;
    if (other !== undefined && start < otherEnd) {
      const message = `${describeSection(kind, start, size)} overlaps with ${describeSection(kind, other.start, other.size)}`;
      overlaps.push([item, message]);
    }
    if (start + size > otherEnd) furthest.set(kind, item);
  }
  return overlaps;
}
