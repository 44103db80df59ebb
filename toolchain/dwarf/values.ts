/** Shows memory as C would, for watches. */
import { type CType, MAX_TYPE_DEPTH, type Member, sizeOf, typeName, underlying } from "./types.ts";

const MAX_SCALAR_BYTES = 8;
const MAX_SHOWN_ELEMENTS = 100;
const MAX_SHOWN_CHARACTERS = 200;
/** Over all levels of one value. */
const MAX_SHOWN_PARTS = 1000;
const MAX_TEXT_LENGTH = 400;
const FLOAT_DIGITS = 9;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

export type PeekByte = (address: number) => number;

/** An object in memory: a variable, or a part of one. */
export interface Place {
  readonly type: number;
  readonly address: number;
  readonly bits?: Member["bits"];
}

/** Plain data. */
export interface TypedValue {
  /** Of a part: a member's name, or an index in brackets. */
  readonly name: string;
  readonly type: string;
  readonly address: number;
  readonly text: string;
  /** Of a scalar. */
  readonly number?: number;
  readonly children?: readonly TypedValue[];
}

export function readValue(types: readonly CType[], place: Place, peek: PeekByte, name = ""): TypedValue {
  return new ValueReader(types, peek).read(name, place, 0);
}

/** `place.name`, looking into anonymous members too. */
export function memberOf(types: readonly CType[], place: Place, name: string): Place | undefined {
  const holders = [place];
  for (const holder of holders) {
    const type = underlying(types, holder.type);
    for (const member of "members" in type ? type.members : []) {
      if (member.name === name) return placeOf(holder, member);
      if (member.name === "" && holders.length < MAX_SHOWN_PARTS) holders.push(placeOf(holder, member));
    }
  }
  return undefined;
}

/** `place[index]`, of an array or a pointer. */
export function elementOf(
  types: readonly CType[],
  place: Place,
  index: number,
  peek: PeekByte,
): Place | undefined {
  const type = underlying(types, place.type);
  if (type.kind !== "array" && type.kind !== "pointer") return undefined;
  const element = type.kind === "array" ? type.element : type.target;
  const start = type.kind === "array" ? place.address : Number(readInteger(place, type.size, false, peek));
  return { type: element, address: (start + index * sizeOf(types, element)) >>> 0 };
}

function placeOf(holder: Place, { type, offset, bits }: Member): Place {
  return { type, address: (holder.address + offset) >>> 0, bits };
}

function readInteger({ address, bits }: Place, size: number, signed: boolean, peek: PeekByte): bigint {
  const shift = bits?.shift ?? 0;
  const width = Math.max(0, Math.min(bits?.width ?? 8 * size, 8 * MAX_SCALAR_BYTES));
  let value = 0n;
  for (let index = Math.ceil((shift + width) / 8) - 1; index >= 0; index--)
    value = (value << 8n) | BigInt(peek((address + index) >>> 0));
  value >>= BigInt(shift);
  return signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}

function quoted(bytes: readonly number[], quote: string): string {
  const characters = bytes.map((byte) => {
    const character = String.fromCharCode(byte);
    if (character === quote) return `\\${quote}`;
    return (
      ESCAPES[character] ?? (/[ -~]/.test(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`)
    );
  });
  return quote + characters.join("") + quote;
}

/** The shortest decimal that reads back as the same float. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < FLOAT_DIGITS; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(FLOAT_DIGITS));
}

type Content = Pick<TypedValue, "text" | "number" | "children">;

class ValueReader {
  private parts = 0;

  constructor(
    private readonly types: readonly CType[],
    private readonly peek: PeekByte,
  ) {}

  read(name: string, place: Place, depth: number): TypedValue {
    this.parts++;
    const content = depth < MAX_TYPE_DEPTH ? this.content(place, depth) : { text: "..." };
    return { name, type: typeName(this.types, place.type), address: place.address, ...content };
  }

  private content(place: Place, depth: number): Content {
    const type = underlying(this.types, place.type);
    switch (type.kind) {
      case "struct":
      case "union": {
        const { members } = type;
        const member = (index: number): TypedValue =>
          this.read(members[index].name, placeOf(place, members[index]), depth + 1);
        return this.compound(members.length, member, ({ name, text }) => (name ? `${name} = ${text}` : text));
      }
      case "array": {
        const size = sizeOf(this.types, type.element);
        const element = (index: number): TypedValue =>
          this.read(
            `[${index}]`,
            { type: type.element, address: (place.address + index * size) >>> 0 },
            depth + 1,
          );
        const content = this.compound(type.count, element, ({ text }) => text);
        if (!this.isText(type.element)) return content;
        return { ...content, text: this.string(place.address, type.count || Number.POSITIVE_INFINITY) };
      }
      case "pointer": {
        const number = Number(readInteger(place, type.size, false, this.peek));
        const target = number !== 0 && this.isText(type.target) ? ` ${this.string(number)}` : "";
        return { number, text: `0x${number.toString(16)}${target}` };
      }
      case "float":
        return this.float(place, type.size);
      default:
        return "signed" in type ? this.integer(place, type) : { text: `<${type.kind}>` };
    }
  }

  private integer(place: Place, type: Extract<CType, { signed: boolean }>): Content {
    const value = readInteger(place, type.size, type.signed, this.peek);
    const number = Number(value);
    let text: string | undefined;
    if (type.kind === "enum") text = type.enumerators.find((each) => each.value === number)?.name;
    else if (type.kind === "boolean") text = ["false", "true"][number];
    else if (this.isText(place.type)) text = `${value} ${quoted([number & 0xff], "'")}`;
    return { number, text: text ?? `${value}` };
  }

  private float(place: Place, size: number): Content {
    const view = new DataView(new ArrayBuffer(MAX_SCALAR_BYTES));
    view.setBigUint64(0, readInteger(place, size, false, this.peek), true);
    if (size === Float64Array.BYTES_PER_ELEMENT)
      return { number: view.getFloat64(0, true), text: `${view.getFloat64(0, true)}` };
    if (size !== Float32Array.BYTES_PER_ELEMENT) return { text: `<a float of ${size} bytes>` };
    return { number: view.getFloat32(0, true), text: `${shortestFloat(view.getFloat32(0, true))}` };
  }

  private compound(
    count: number,
    part: (index: number) => TypedValue,
    show: (part: TypedValue) => string,
  ): Content {
    const children: TypedValue[] = [];
    while (children.length < Math.min(count, MAX_SHOWN_ELEMENTS) && this.parts < MAX_SHOWN_PARTS)
      children.push(part(children.length));
    const shown: string[] = [];
    for (let length = 0; shown.length < children.length && length < MAX_TEXT_LENGTH; ) {
      const text = show(children[shown.length]);
      shown.push(text);
      length += text.length;
    }
    return { children, text: `{${[...shown, ...(shown.length < count ? ["..."] : [])].join(", ")}}` };
  }

  /** Plain `char` is text. `uint8_t` and its like are small numbers. */
  private isText(index: number): boolean {
    const type = underlying(this.types, index);
    return type.kind === "character" && type.name === "char";
  }

  private string(address: number, limit = Number.POSITIVE_INFINITY): string {
    const bytes: number[] = [];
    while (bytes.length < limit) {
      const byte = this.peek((address + bytes.length) >>> 0);
      if (byte === 0) break;
      if (bytes.length === MAX_SHOWN_CHARACTERS) return `${quoted(bytes, '"')}...`;
      bytes.push(byte);
    }
    return quoted(bytes, '"');
  }
}
