import { ADDRESS_BYTES, Attribute, Tag } from "./constants.ts";
import type { Entry } from "./entry.ts";
import { OBJECT_WORK } from "./sections.ts";
import { type CType, type Member, VOID } from "./types.ts";

const ADD_CONSTANT = 0x23;
/** An array of no elements has the upper bound -1, which some compilers store unsigned. */
const MAX_ELEMENTS = 0xffffffff;

const enum Encoding {
  Boolean = 2,
  Float = 4,
  Signed = 5,
  SignedCharacter = 6,
  UnsignedCharacter = 8,
}

const BASE_KINDS = new Map<number | undefined, "boolean" | "float" | "character">([
  [Encoding.Boolean, "boolean"],
  [Encoding.Float, "float"],
  [Encoding.SignedCharacter, "character"],
  [Encoding.UnsignedCharacter, "character"],
]);

const QUALIFIERS = new Map([
  [Tag.Const, "const"],
  [Tag.Volatile, "volatile"],
  [Tag.Restrict, "restrict"],
  [Tag.Atomic, "_Atomic"],
]);

/** Collects the types that are asked for and those that they use, without recursion. */
export class TypeReader {
  private readonly types: CType[] = [{ kind: "void" }];
  /** A Map's iterator reaches what is added meanwhile, so this is also the list of work. */
  private readonly indices = new Map<Entry, number>();

  /** The index that the type of a variable, a member or another type will have. */
  typeOf(owner: Entry): number {
    const entry = owner.holderOf(Attribute.Type).reference(Attribute.Type);
    if (entry === undefined) return VOID;
    const index = this.indices.get(entry) ?? this.add(this.types[VOID]);
    this.indices.set(entry, index);
    return index;
  }

  finish(): CType[] {
    for (const [entry, index] of this.indices) {
      entry.unit.sections.spend(OBJECT_WORK * (1 + entry.children.length));
      this.types[index] = this.read(entry);
    }
    return this.types;
  }

  private add(type: CType): number {
    return this.types.push(type) - 1;
  }

  private read(entry: Entry): CType {
    const name = entry.name ?? "";
    const size = Math.max(0, entry.number(Attribute.ByteSize) ?? 0);
    const qualifier = QUALIFIERS.get(entry.tag);
    if (qualifier !== undefined) return { kind: "qualifier", name: qualifier, target: this.typeOf(entry) };
    switch (entry.tag) {
      case Tag.Base: {
        const encoding = entry.number(Attribute.Encoding);
        const signed = encoding === Encoding.Signed || encoding === Encoding.SignedCharacter;
        return { kind: BASE_KINDS.get(encoding) ?? "integer", name, size, signed };
      }
      case Tag.Enumeration: {
        const enumerators = childrenOf(entry, Tag.Enumerator).map((child) => {
          return { name: child.name ?? "", value: child.number(Attribute.ConstantValue) ?? 0 };
        });
        return { kind: "enum", name, size, signed: enumerators.some(({ value }) => value < 0), enumerators };
      }
      case Tag.Pointer:
      case Tag.Reference:
        return { kind: "pointer", size: ADDRESS_BYTES, target: this.typeOf(entry) };
      case Tag.Array:
        return this.readArray(entry);
      case Tag.Structure:
      case Tag.Class:
      case Tag.Union: {
        const members = childrenOf(entry, Tag.Member)
          .filter((child) => !child.has(Attribute.Declaration))
          .map((child) => this.readMember(child));
        return { kind: entry.tag === Tag.Union ? "union" : "struct", name, size, members };
      }
      case Tag.Typedef:
        return { kind: "typedef", name, target: this.typeOf(entry) };
      default:
        return { kind: entry.tag === Tag.Subroutine ? "function" : "void" };
    }
  }

  /** One entry holds every dimension, outermost first. */
  private readArray(entry: Entry): CType {
    const [count = 0, ...inner] = childrenOf(entry, Tag.Subrange).map(elementCount);
    let element = this.typeOf(entry);
    for (const innerCount of inner.reverse())
      element = this.add({ kind: "array", element, count: innerCount });
    return { kind: "array", element, count };
  }

  private readMember(entry: Entry): Member {
    const member = { name: entry.name ?? "", type: this.typeOf(entry), offset: memberOffset(entry) };
    const width = entry.number(Attribute.BitSize);
    if (width === undefined) return member;
    // Before DWARF 4, a field is placed by its distance from the top of the word that holds it.
    const wordEnd = 8 * (member.offset + (entry.number(Attribute.ByteSize) ?? 0));
    const bit =
      entry.number(Attribute.DataBitOffset) ?? wordEnd - (entry.number(Attribute.BitOffset) ?? 0) - width;
    return { ...member, offset: Math.floor(bit / 8), bits: { shift: bit & 7, width } };
  }
}

function childrenOf(entry: Entry, tag: Tag): Entry[] {
  return entry.children.filter((child) => child.tag === tag);
}

function elementCount(subrange: Entry): number {
  const count = subrange.number(Attribute.Count) ?? (subrange.number(Attribute.UpperBound) ?? -1) + 1;
  return count > 0 && count <= MAX_ELEMENTS ? count : 0;
}

/** DWARF 2 stores even this as an expression. */
function memberOffset(entry: Entry): number {
  const expression = entry.expression(Attribute.MemberLocation);
  if (expression === undefined) return entry.number(Attribute.MemberLocation) ?? 0;
  return expression.uint8() === ADD_CONSTANT ? expression.uleb128() : 0;
}
