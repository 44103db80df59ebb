import type { ByteReader } from "../elf/byte-reader.ts";
import { ADDRESS_BYTES, Form } from "./constants.ts";
import type { Encoding, Sections } from "./sections.ts";

/** A field as it is stored. Its form says whether a number is an offset, an index or itself. */
export type RawValue = number | Uint8Array;

const FIXED_BYTES = new Map<Form, number>(
  (
    [
      [1, [Form.Data1, Form.Flag, Form.Reference1, Form.StringIndex1, Form.AddressIndex1]],
      [2, [Form.Data2, Form.Reference2, Form.StringIndex2, Form.AddressIndex2]],
      [3, [Form.StringIndex3, Form.AddressIndex3]],
      [4, [Form.Data4, Form.Reference4, Form.StringIndex4, Form.AddressIndex4, Form.SupplementReference4]],
      [8, [Form.Data8, Form.Reference8, Form.Signature, Form.SupplementReference8]],
      [16, [Form.Data16]],
      [ADDRESS_BYTES, [Form.Address]],
    ] as const
  ).flatMap(([bytes, forms]) => forms.map((form) => [form, bytes] as const)),
);

export function readForm(reader: ByteReader, form: Form, { version, offsetBytes }: Encoding): RawValue {
  const bytes = FIXED_BYTES.get(form);
  if (bytes !== undefined) return reader.unsigned(bytes);
  switch (form) {
    case Form.FlagPresent:
      return 1;
    case Form.SignedData:
      return reader.sleb128();
    case Form.UnsignedData:
    case Form.UnsignedReference:
    case Form.StringIndex:
    case Form.AddressIndex:
    case Form.LocationListIndex:
    case Form.RangeListIndex:
    case Form.GnuAddressIndex:
    case Form.GnuStringIndex:
      return reader.uleb128();
    case Form.SectionReference:
      return reader.unsigned(version === 2 ? ADDRESS_BYTES : offsetBytes);
    case Form.StringOffset:
    case Form.LineStringOffset:
    case Form.SectionOffset:
    case Form.SupplementString:
    case Form.GnuAlternateReference:
    case Form.GnuAlternateString:
      return reader.unsigned(offsetBytes);
    case Form.String:
      return reader.stringBytes();
    case Form.Block1:
      return reader.take(reader.uint8()).bytes;
    case Form.Block2:
      return reader.take(reader.uint16()).bytes;
    case Form.Block4:
      return reader.take(reader.uint32()).bytes;
    case Form.Block:
    case Form.Expression:
      return reader.take(reader.uleb128()).bytes;
    default:
      throw reader.damaged(`holds a field of the unknown form 0x${form.toString(16)}`);
  }
}

/** The text of a field, unless its form is one that needs a unit's table of string offsets. */
export function directString(sections: Sections, form: Form, value: RawValue): string | undefined {
  if (typeof value !== "number") return form === Form.String ? sections.decode(value) : undefined;
  if (form === Form.StringOffset) return sections.string("str", value);
  return form === Form.LineStringOffset ? sections.string("line_str", value) : undefined;
}

export function isStringIndex(form: Form): boolean {
  return form === Form.StringIndex || (form >= Form.StringIndex1 && form <= Form.StringIndex4);
}

export function isAddressIndex(form: Form): boolean {
  return form === Form.AddressIndex || (form >= Form.AddressIndex1 && form <= Form.AddressIndex4);
}

export function isUnitReference(form: Form): boolean {
  return form >= Form.Reference1 && form <= Form.UnsignedReference;
}
