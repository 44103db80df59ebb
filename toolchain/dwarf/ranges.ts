import { Attribute, Form } from "./constants.ts";
import { type Entry, indexedAddress, type Unit } from "./entry.ts";
import { OBJECT_WORK } from "./sections.ts";

/** In .debug_ranges, a pair that begins with this sets the base address. */
const SELECTS_BASE = 0xffffffff;

const enum RangeEntry {
  End,
  BaseIndex,
  StartIndexEndIndex,
  StartIndexLength,
  OffsetPair,
  Base,
  StartEnd,
  StartLength,
}

export interface AddressRange {
  readonly address: number;
  readonly length: number;
}

/** Where an entry's code is. An optimiser may split a function; the part with its entry comes first. */
export function codeRanges(entry: Entry): AddressRange[] {
  return allRanges(entry).filter(({ length }) => length > 0);
}

function allRanges(entry: Entry): AddressRange[] {
  const { unit } = entry;
  const list = entry.field(Attribute.Ranges);
  if (typeof list?.value === "number") {
    const base = unit.entries[0].address(Attribute.LowPc) ?? 0;
    if (unit.encoding.version < 5) return readPairs(unit, list.value, base);
    return readList(
      unit,
      list.form === Form.RangeListIndex ? listOffset(unit, list.value) : list.value,
      base,
    );
  }
  const address = entry.address(Attribute.LowPc);
  if (address === undefined) return [];
  const end = entry.address(Attribute.HighPc) ?? address + (entry.number(Attribute.HighPc) ?? 0);
  return [between(address, end)];
}

function between(address: number, end: number): AddressRange {
  return { address, length: end - address };
}

function readPairs({ sections }: Unit, offset: number, unitBase: number): AddressRange[] {
  const reader = sections.open("ranges", offset);
  const ranges: AddressRange[] = [];
  let base = unitBase;
  for (;;) {
    sections.spend(OBJECT_WORK);
    const start = reader.uint32();
    const end = reader.uint32();
    if (start === 0 && end === 0) return ranges;
    if (start === SELECTS_BASE) base = end;
    else ranges.push(between(base + start, base + end));
  }
}

function listOffset({ sections, encoding, entries }: Unit, index: number): number {
  const base = entries[0].number(Attribute.RangeListsBase) ?? 0;
  return base + sections.open("rnglists", base + index * encoding.offsetBytes).unsigned(encoding.offsetBytes);
}

function readList(unit: Unit, offset: number, unitBase: number): AddressRange[] {
  const reader = unit.sections.open("rnglists", offset);
  const indexed = (): number => indexedAddress(unit, reader.uleb128());
  const ranges: AddressRange[] = [];
  let base = unitBase;
  for (;;) {
    unit.sections.spend(OBJECT_WORK);
    switch (reader.uint8()) {
      case RangeEntry.End:
        return ranges;
      case RangeEntry.BaseIndex:
        base = indexed();
        break;
      case RangeEntry.StartIndexEndIndex:
        ranges.push(between(indexed(), indexed()));
        break;
      case RangeEntry.StartIndexLength:
        ranges.push({ address: indexed(), length: reader.uleb128() });
        break;
      case RangeEntry.OffsetPair:
        ranges.push(between(base + reader.uleb128(), base + reader.uleb128()));
        break;
      case RangeEntry.Base:
        base = reader.uint32();
        break;
      case RangeEntry.StartEnd:
        ranges.push(between(reader.uint32(), reader.uint32()));
        break;
      case RangeEntry.StartLength:
        ranges.push({ address: reader.uint32(), length: reader.uleb128() });
        break;
      default:
        throw reader.damaged("holds a range of an unknown kind");
    }
  }
}
