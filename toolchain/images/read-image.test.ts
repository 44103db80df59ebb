import fc from "fast-check";
import { encode } from "fast-png";
import { describe, expect, test } from "vitest";
import { decode } from "../../cores/cpu/s1c6200/instructions.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { writeHexPair } from "./hex-pair.ts";
import { toBigEndian } from "./image.ts";
import { readImage, recogniseImage } from "./read-image.ts";
import { writeRecords } from "./records.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const file = (content, name = "rom") => ({
  name,
  bytes: typeof content === "string" ? utf8(content) : content,
});
const noise = (length, seed) => Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { seed, numRuns: length }));

function program(length) {
  const anyTransfer = fc.integer({ min: 0xe00, max: 0xfff });
  const anyWord = fc
    .noBias(fc.oneof(fc.nat(0xfff), anyTransfer))
    .filter((word) => decode(word) !== undefined);
  return Uint16Array.from(fc.sample(anyWord, { seed: length, numRuns: length }));
}

function packed(words) {
  return Uint8Array.from(
    Buffer.from(Array.from(words, (word) => word.toString(16).padStart(3, "0")).join(""), "hex"),
  );
}

function cArray(values) {
  const rows = Array.from(
    values,
    (value, index) => `0x${value.toString(16)},${index % 8 === 7 ? " // 0x1, 2\r\n" : " "}`,
  );
  return `#define SIZE 0x10\n/* 0x99, { */\nconst short small[2] = {1, 2};\nconst u12_t rom[${values.length}] = {\n${rows.join("")}};\n`;
}

function inFolder(files, name) {
  return {
    name: `some/where/${name}`,
    bytes: utf8(files[name]),
    readSibling: (other) => (other in files ? utf8(files[other]) : undefined),
  };
}

const WORDS = program(6144);

describe.each([6144, 8192])("a program of %i words", (length) => {
  const words = program(length);

  test.each([
    ["16-bit big-endian words", toBigEndian(words)],
    ["packed 12-bit words", packed(words)],
    ["C array of 12-bit words", cArray(words)],
    ["C array of packed 12-bit words", cArray(packed(words))],
    ["C array of 16-bit big-endian words", cArray(toBigEndian(words))],
    ["C array of 12-bit words", Uint8Array.from(Buffer.from(`\ufeff${cArray(words)}`, "utf16le"))],
    ["C array of 12-bit words", `${cArray(words).toUpperCase()}\x1a`],
  ])("is read from %s", (format, content) => {
    expect(recogniseImage(file(content))).toEqual({ words, format });
  });

  test.each([
    ["intel", "testh.hex", "testl.hex"],
    ["intel", "test.h.hex", "test.l.hex"],
    ["intel", "TESTH.HEX", "testl.hex"],
    ["intel", "ShellH.hex", "ShellL.hex"],
    ["motorola", "test.hsa", "TEST.LSA"],
  ])("is read from either of the %s files %s and %s", (kind, highName, lowName) => {
    const { high, low } = writeHexPair(new Map(words.entries()), kind);
    const files = { [highName]: high.replaceAll("\n", "\r\n"), [lowName]: `${low.toLowerCase()}\n\x1a` };
    for (const name of Object.keys(files)) expect(recogniseImage(inFolder(files, name)).words).toEqual(words);
  });
});

describe("records", () => {
  test("are written as their standards have them", () => {
    const bytes = new Map([0x08, 0xe0, 0x00].map((byte, index) => [0x100 + index, byte]));
    expect(writeRecords(bytes, "intel")).toBe(":0301000008E00014\n:00000001FF\n");
    expect(writeRecords(bytes, "motorola")).toBe("S106010008E00010\nS9030000FC\n");
  });

  test.each([0, 6144])("leave gaps unused when filled to %i", (length) => {
    const { high, low } = writeHexPair(
      new Map([
        [0x100, 0xfff],
        [0x102, 0x123],
      ]),
      "intel",
      length,
    );
    const { words, used } = recogniseImage(inFolder({ "ah.hex": high, "al.hex": low }, "al.hex"));
    expect([words.length, ...words.subarray(0x100, 0x103)]).toEqual([6144, 0xfff, 0xfff, 0x123]);
    expect([...used.subarray(0xff, 0x104)]).toEqual([0, 1, 0, 1, 0]);
  });

  describe.each(["intel", "motorola"])("of the %s kind", (kind) => {
    const { high, low } = writeHexPair(new Map(WORDS.subarray(0, 64).entries()), kind);
    const pairOf = (address) => writeHexPair(new Map([[address, 1]]), kind);
    const flipped = low.slice(0, 12) + (low[12] === "0" ? "1" : "0") + low.slice(13);

    test.each([
      [{ "ah.hex": high }, /the other half, al\.hex, is missing/],
      [{ "ah.hex": high, "al.hex": low.slice(0, 100) }, /al\.hex is truncated/],
      [{ "ah.hex": high, "al.hex": flipped }, /al\.hex is damaged: checksum failed at record 1/],
      [{ "ah.hex": high, "al.hex": low.replace("\n", "\nhello\n") }, /record 2 is not/],
      [{ "ah.hex": high, "al.hex": "" }, /holds no records/],
      [{ "ah.hex": low, "al.hex": high }, /more than four bits/],
      [{ "ah.hex": high, "al.hex": pairOf(0).low }, /only one has data at 0x0001/],
      [{ "ah.hex": pairOf(0x2000).high, "al.hex": pairOf(0x2000).low }, /reach address 0x2000/],
      [{ "rom.hex": high }, /does not say which half/],
    ])("are refused with a cause: %#", (files, message) => {
      expect(() => recogniseImage(inFolder(files, Object.keys(files)[0]))).toThrow(message);
    });
  });
});

test.each([
  [toBigEndian(WORDS).subarray(0, 9216), /16-bit .* truncated: it has 9,216 bytes/],
  [toBigEndian(WORDS).subarray(0, 12_287), /16-bit .* truncated/],
  [toBigEndian(program(8200)), /extra bytes/],
  [packed(WORDS).subarray(0, 5000), /packed 12-bit .* truncated/],
  [new Uint8Array(WORDS.buffer), /bytes swapped/],
  [cArray(WORDS.subarray(0, 3000)), /lists 3,000 words/],
  [cArray(packed(WORDS)).slice(0, 20_000), /bytes in a row/],
  [cArray(WORDS.with(9, 0x1234)), /0x1234/],
])("a damaged image is refused with a cause: %#", (content, message) => {
  expect(() => recogniseImage(file(content))).toThrow(message);
});

describe.each([9216, 12_288, 16_384])("%i bytes", (size) => {
  const prose = "Pack my box with five dozen liquor jugs.\n".repeat(500);
  const padded = (bytes) => new Uint8Array(size).map((_, index) => bytes[index] ?? 0);

  test.each([
    ["zeros", new Uint8Array(size)],
    ["0xFF", new Uint8Array(size).fill(0xff)],
    ["0x01", new Uint8Array(size).fill(1)],
    ["a ramp", new Uint8Array(size).map((_, index) => index)],
    ["a table of offsets", new Uint8Array(new Uint32Array(size / 4).map((_, index) => index * 16).buffer)],
    ["noise", noise(size, 1)],
    ["text", utf8(prose.slice(0, size))],
    ["UTF-16 text", Uint8Array.from(Buffer.from(prose, "utf16le").swap16().subarray(0, size))],
    ["a PNG", padded(encode({ width: 20, height: 20, data: noise(1600, 2) }))],
  ])("of %s are not a program", (_what, bytes) => {
    expect(recogniseImage(file(bytes))).toBeUndefined();
  });
});

test("a tiny program is recognised, and the user's word is taken for a doubtful one", () => {
  const words = new Uint16Array(6144).fill(0xfff);
  words.set([0xe01, 0x001], 0x100);
  for (const bytes of [toBigEndian(words), packed(words)])
    expect(recogniseImage(file(bytes)).words).toEqual(words);
  expect(readImage(file(noise(9216, 3))).format).toBe("packed 12-bit words");
  expect(() => readImage(file(noise(100, 3)))).toThrow(/its 100 bytes fit none of the forms/);
});

test("a mangled file is read or refused, and never crashes the reader", () => {
  const pairs = ["intel", "motorola"].map((kind) =>
    writeHexPair(new Map(WORDS.subarray(0, 40).entries()), kind),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(130)), fc.constantFrom(..."01F:S9 \n", "")), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(fc.constantFrom(...pairs), edits, ({ high, low }, changes) => {
    const mangled = changes.reduce((text, [at, put]) => text.slice(0, at) + put + text.slice(at + 1), high);
    try {
      const image = recogniseImage(inFolder({ "ah.hex": mangled, "al.hex": low }, "al.hex"));
      expect(image.words.subarray(0, 40)).toEqual(WORDS.subarray(0, 40));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
