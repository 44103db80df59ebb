const HEADER_BYTES = 52;
const SEGMENT_HEADER_BYTES = 32;
const SECTION_HEADER_BYTES = 40;

export interface TinyElf {
  readonly code: readonly number[];
  readonly address?: number;
  readonly machine?: number;
  readonly type?: number;
  /** The value of the build attribute Tag_CPU_arch. */
  readonly architecture?: number;
}

function words(...values: number[]): number[] {
  return [...new Uint8Array(Uint32Array.from(values).buffer)];
}

function text(value: string): number[] {
  return [...new TextEncoder().encode(value)];
}

/** An ELF file of one segment that is all one function, `main`, for tests that must not need a compiler. */
export function tinyElf({
  code,
  address = 0x8000,
  machine = 40,
  type = 2,
  architecture = 2,
}: TinyElf): Uint8Array {
  const [codeStart, codeBytes] = [HEADER_BYTES + SEGMENT_HEADER_BYTES, 4 * code.length];
  const attributes = [5, ...text("4T\0"), 6, architecture];
  const vendor = [...text("aeabi\0"), 1, ...words(5 + attributes.length), ...attributes];
  const sections: [name: number, type: number, link: number, bytes: number[]][] = [
    [0, 0, 0, []],
    [6, 3, 0, text("\0main\0.strtab\0")],
    [0, 2, 1, [...words(0, 0, 0, 0), ...words(1, address, codeBytes, 0xfff1_0012)]],
    [0, 0x70000003, 0, [...text("A"), ...words(4 + vendor.length), ...vendor]],
  ];
  let offset = codeStart + codeBytes;
  const table = sections.flatMap(([name, kind, link, bytes]) => {
    offset += bytes.length;
    return words(name, kind, 0, 0, offset - bytes.length, bytes.length, link, 0, 1, 0);
  });
  return Uint8Array.from([
    ...text("\x7fELF"),
    ...words(0x010101, 0, 0, type | (machine << 16), 1, address, HEADER_BYTES, offset, 0x05000000),
    ...words(HEADER_BYTES | (SEGMENT_HEADER_BYTES << 16), 1 | (SECTION_HEADER_BYTES << 16)),
    ...words(sections.length | (1 << 16)),
    ...words(1, codeStart, address, address, codeBytes, codeBytes + 0x100, 5, 4),
    ...words(...code),
    ...sections.flatMap(([, , , bytes]) => bytes),
    ...table,
  ]);
}
