import { ADDRESS_BYTES, Form } from "./constants.ts";
import { type Abbreviation, Entry, type FieldLayout, readField, type Unit } from "./entry.ts";
import { OBJECT_WORK, type Sections } from "./sections.ts";

/** The kinds of DWARF 5 unit that hold a program's own entries: full and partial. */
const READ_UNIT_TYPES = [1, 3];

type Abbreviations = ReadonlyMap<number, Abbreviation>;

/** The units of .debug_info that have entries. */
export function readUnits(sections: Sections): Unit[] {
  const section = sections.open("info");
  const index = new Map<number, Entry>();
  const tables = new Map<number, Abbreviations>();
  const units: Unit[] = [];
  while (!section.atEnd) {
    const offset = section.position;
    const { body, encoding } = sections.takeUnit(section);
    const isModern = encoding.version >= 5;
    if (isModern && !READ_UNIT_TYPES.includes(body.uint8())) continue;
    const earlyAddressBytes = isModern ? body.uint8() : undefined;
    const tableOffset = body.unsigned(encoding.offsetBytes);
    if ((earlyAddressBytes ?? body.uint8()) !== ADDRESS_BYTES) throw body.damaged("is not for 32 bits");

    const table = tables.get(tableOffset) ?? readAbbreviations(sections, tableOffset);
    tables.set(tableOffset, table);
    const unit: Unit = { sections, encoding, body, offset, entries: [], index };
    readEntries(unit, table, index);
    if (unit.entries.length > 0) units.push(unit);
  }
  return units;
}

function readAbbreviations(sections: Sections, offset: number): Abbreviations {
  const reader = sections.open("abbrev", offset);
  const table = new Map<number, Abbreviation>();
  while (!reader.atEnd) {
    const code = reader.uleb128();
    if (code === 0) break;
    const tag = reader.uleb128();
    const hasChildren = reader.uint8() !== 0;
    const fields: FieldLayout[] = [];
    for (;;) {
      sections.spend(OBJECT_WORK);
      const attribute = reader.uleb128();
      const form = reader.uleb128();
      if (attribute === 0 && form === 0) break;
      fields.push({
        attribute,
        form,
        constant: form === Form.ImplicitConstant ? reader.sleb128() : undefined,
      });
    }
    table.set(code, { tag, hasChildren, fields });
  }
  return table;
}

function readEntries(unit: Unit, table: Abbreviations, index: Map<number, Entry>): void {
  const { body, sections } = unit;
  let parent: Entry | undefined;
  while (!body.atEnd) {
    const offset = body.position;
    const code = body.uleb128();
    if (code === 0) {
      parent = parent?.parent;
      continue;
    }
    const abbreviation = table.get(code);
    if (abbreviation === undefined) throw body.damaged("holds an entry of no known layout");
    sections.spend(2 * OBJECT_WORK);
    const entry: Entry = new Entry(unit, parent, abbreviation, body.position);
    for (const layout of abbreviation.fields) readField(unit, layout);
    parent?.children.push(entry);
    unit.entries.push(entry);
    index.set(offset, entry);
    if (abbreviation.hasChildren) parent = entry;
  }
}
