import { gzipSync as nodeGzip } from "node:zlib";
import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { writeHexPair } from "../../toolchain/images/hex-pair.ts";
import { fromBigEndian } from "../../toolchain/images/image.ts";
import { demoFile, identifyRom } from "../rom.ts";

const MINI = demoFile("demo:mini").bytes;
const PET = demoFile("demo:pet").bytes;
const README = strToU8("Have fun.\r\n");
const PAIR = writeHexPair(new Map(fromBigEndian(PET).entries()), "intel");

function open(bytes, { machine = undefined, entry = undefined } = {}) {
  const rom = identifyRom({ name: "roms.zip", bytes }, machine, entry);
  return { machine: rom.machine.id, sha1: rom.sha1 };
}

function padded(bytes, filler) {
  const result = new Uint8Array(2 ** Math.ceil(Math.log2(bytes.length))).fill(filler);
  result.set(bytes);
  return result;
}

function packed(bytes) {
  const digits = [...fromBigEndian(bytes)].map((word) => word.toString(16).padStart(3, "0"));
  return new Uint8Array(Buffer.from(digits.join(""), "hex"));
}

/** Changes a 32-bit field in the first record of the zip's directory. */
function withField(zip, offset, value) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return new Uint8Array(bytes);
}

describe("these are the same ROM as the clean file", () => {
  test.for([
    [
      "a readme and macOS's files",
      MINI,
      zipSync({ "README.txt": README, "__MACOSX/._a.min": MINI, "a.min": MINI }),
    ],
    ["a folder with a Japanese name", MINI, zipSync({ "ポケモン é/": {}, "ポケモン é/GAME.MIN": MINI })],
    ["no compression", MINI, zipSync({ game: MINI }, { level: 0 })],
    [
      "unknown files and a BIOS beside it",
      MINI,
      zipSync({ "a.dat": README, "bios.min": MINI.slice(0, 4096), b: MINI }),
    ],
    ["two copies", MINI, zipSync({ "a.min": MINI, "old/a.min": MINI })],
    ["a MAME set", PET, zipSync({ "pet.svg": strToU8("<svg></svg>"), "pet.b": PET })],
    ["a HEX pair", PET, zipSync({ "x/PETH.HEX": strToU8(PAIR.high), "x/PETL.HEX": strToU8(PAIR.low) })],
    ["gzip", MINI, new Uint8Array(nodeGzip(MINI))],
    [
      "gzip in two members",
      MINI,
      Uint8Array.from([...nodeGzip(MINI.slice(0, 999)), ...nodeGzip(MINI.slice(999))]),
    ],
    ["16-bit words padded with FF", PET, padded(PET, 0xff)],
    ["16-bit words padded with zeros", PET, padded(PET, 0)],
    ["packed words padded with FF", PET, padded(packed(PET), 0xff)],
    ["packed words padded with zeros", PET, padded(packed(PET), 0)],
  ])("%s", ([, clean, bytes]) => {
    expect(open(bytes)).toEqual(open(clean));
  });
});

test("with several ROMs the user chooses, by path or by name", () => {
  const zip = zipSync({ "a/game.min": MINI, "b/pet.bin": PET, "readme.txt": README });
  expect(() => open(zip)).toThrow(expect.objectContaining({ entries: ["a/game.min", "b/pet.bin"] }));
  expect(open(zip, { entry: "a/game.min" })).toEqual(open(MINI));
  expect(open(zip, { entry: "PET.BIN" })).toEqual(open(PET));
  expect(() => open(zip, { entry: "et.bin" })).toThrow("no entry called et.bin");
});

test("a chosen machine takes the one file that is no document", () => {
  const zip = zipSync({ "readme.txt": README, raw: new Uint8Array(9) });
  expect(open(zip, { machine: "pokemon-mini" })).toEqual(
    open(new Uint8Array(9), { machine: "pokemon-mini" }),
  );
});

describe("a refusal names the cause", () => {
  const ZIP = zipSync({ "a.min": MINI });
  const flipped = (bytes, index) => bytes.map((byte, at) => (at === index ? byte ^ 1 : byte));
  const many = () =>
    Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [index, new Uint8Array(0)]));

  test.for([
    ["7z", () => Uint8Array.from([0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c, 0, 4]), "is a 7z archive"],
    ["RAR", () => strToU8("Rar!\x1a\x07\x01\x00"), "is a RAR archive"],
    ["a zip in a zip", () => zipSync({ "inner.zip": ZIP }), "inside another"],
    ["an empty zip", () => zipSync({}), "empty zip"],
    ["only a readme", () => zipSync({ "readme.txt": README }), "holds no ROM"],
    ["a cut zip", () => ZIP.subarray(0, ZIP.length - 30), "damaged or truncated"],
    ["a changed byte", () => flipped(zipSync({ "a.min": MINI }, { level: 0 }), 500), "damaged"],
    ["a changed byte in gzip", () => flipped(gzipSync(MINI, { level: 0 }), 500), "damaged"],
    ["a cut gzip", () => gzipSync(MINI).subarray(0, 900), "damaged or truncated"],
    ["a password", () => withField(ZIP, 8, 0x80001), "needs a password"],
    ["LZMA", () => withField(ZIP, 8, 14 << 16), "zip method 14"],
    ["a stated size over the limit", () => withField(ZIP, 24, 65 << 20), "too large"],
    ["a size stated too low", () => withField(ZIP, 24, 100), "more than the archive says"],
    ["a gzip bomb", () => new Uint8Array(nodeGzip(Buffer.alloc(65 << 20))), "too large"],
    ["too many entries", () => zipSync(many(), { level: 0 }), "too many entries"],
  ])("%s", ([, make, message]) => {
    expect(() => open(make())).toThrow(message);
  });
});
