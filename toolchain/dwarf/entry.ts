import type { ByteReader } from "../elf/byte-reader.ts";
import { ADDRESS_BYTES, Attribute, Form, type Tag } from "./constants.ts";
import {
  directString,
  isAddressIndex,
  isStringIndex,
  isUnitReference,
  type RawValue,
  readForm,
} from "./forms.ts";
import type { Encoding, Sections } from "./sections.ts";

/** A definition may complete a declaration that is itself an inlined copy; real chains are no longer. */
const MAX_ORIGINS = 4;

export interface FieldLayout {
  readonly attribute: Attribute;
  readonly form: Form;
  /** The value of a field that takes no room in the entry. */
  readonly constant?: number;
}

/** The layout that entries of one kind share. */
export interface Abbreviation {
  readonly tag: Tag;
  readonly hasChildren: boolean;
  readonly fields: readonly FieldLayout[];
}

export interface Field {
  readonly form: Form;
  readonly value: RawValue;
}

/** What the compiler made of one source file. */
export interface Unit {
  readonly sections: Sections;
  readonly encoding: Encoding;
  readonly body: ByteReader;
  /** Of its header, in .debug_info. */
  readonly offset: number;
  /** In file order. The first describes the unit itself. */
  readonly entries: Entry[];
  /** The entries of all units, by offset. */
  readonly index: ReadonlyMap<number, Entry>;
}

export function readField({ body, encoding, sections }: Unit, layout: FieldLayout): Field {
  if (layout.constant !== undefined) {
    sections.spend(1);
    return { form: layout.form, value: layout.constant };
  }
  const start = body.position;
  const form = layout.form === Form.Indirect ? body.uleb128() : layout.form;
  const value = readForm(body, form, encoding);
  sections.spend(form === Form.String ? body.position - start : 1);
  return { form, value };
}

/** A node of the tree in .debug_info. Most are never looked at, so fields are decoded when asked for. */
export class Entry {
  readonly children: Entry[] = [];

  constructor(
    readonly unit: Unit,
    readonly parent: Entry | undefined,
    private readonly abbreviation: Abbreviation,
    private readonly fieldsStart: number,
  ) {}

  get tag(): Tag {
    return this.abbreviation.tag;
  }

  get name(): string | undefined {
    return this.holderOf(Attribute.Name).string(Attribute.Name);
  }

  has(attribute: Attribute): boolean {
    this.unit.sections.spend(this.abbreviation.fields.length);
    return this.abbreviation.fields.some((layout) => layout.attribute === attribute);
  }

  /** This entry, or else the declaration or abstract original from which it inherits the attribute. */
  holderOf(attribute: Attribute): Entry {
    let entry: Entry | undefined = this;
    for (let depth = 0; depth < MAX_ORIGINS && entry !== undefined; depth++) {
      if (entry.has(attribute)) return entry;
      entry = entry.reference(Attribute.Specification) ?? entry.reference(Attribute.AbstractOrigin);
    }
    return this;
  }

  field(attribute: Attribute): Field | undefined {
    if (!this.has(attribute)) return undefined;
    this.unit.body.position = this.fieldsStart;
    for (const layout of this.abbreviation.fields) {
      const field = readField(this.unit, layout);
      if (layout.attribute === attribute) return field;
    }
    return undefined;
  }

  number(attribute: Attribute): number | undefined {
    const value = this.field(attribute)?.value;
    return typeof value === "number" ? value : undefined;
  }

  string(attribute: Attribute): string | undefined {
    const field = this.field(attribute);
    if (field === undefined) return undefined;
    const { sections, encoding, entries } = this.unit;
    if (typeof field.value !== "number" || !isStringIndex(field.form))
      return directString(sections, field.form, field.value);
    const base = entries[0].number(Attribute.StringOffsetsBase) ?? 0;
    const offsets = sections.open("str_offsets", base + field.value * encoding.offsetBytes);
    return sections.string("str", offsets.unsigned(encoding.offsetBytes));
  }

  /** Undefined also where the field is a number of another kind. */
  address(attribute: Attribute): number | undefined {
    const field = this.field(attribute);
    if (typeof field?.value !== "number") return undefined;
    if (isAddressIndex(field.form)) return indexedAddress(this.unit, field.value);
    return field.form === Form.Address ? field.value : undefined;
  }

  reference(attribute: Attribute): Entry | undefined {
    const field = this.field(attribute);
    if (typeof field?.value !== "number") return undefined;
    if (isUnitReference(field.form)) return this.unit.index.get(this.unit.offset + field.value);
    return field.form === Form.SectionReference ? this.unit.index.get(field.value) : undefined;
  }

  /** A reader of a location expression. */
  expression(attribute: Attribute): ByteReader | undefined {
    const value = this.field(attribute)?.value;
    return value instanceof Uint8Array && value.length > 0 ? this.unit.body.over(value) : undefined;
  }
}

export function indexedAddress({ sections, entries }: Unit, index: number): number {
  const base = entries[0].number(Attribute.AddressBase) ?? 0;
  return sections.open("addr", base + index * ADDRESS_BYTES).uint32();
}
