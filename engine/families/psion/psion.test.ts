import { describe, expect, test } from "vitest";
import { LOOP, romOf } from "../../../roms-test/psion/bench.ts";
import { Emulator } from "../../emulator.ts";
import { identifyRom } from "../../rom.ts";

const MIB = 0x100000;
const SET_R2 = [0xe3a0202a, LOOP]; // MOV R2, #42
const MARK = new TextEncoder().encode("Pocketcore: series5\0");

const identify = (bytes, machine = undefined) => identifyRom({ name: "file.bin", bytes }, machine);

function epocImage(version, size, library = "", length = size) {
  const bytes = new Uint8Array(length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0x80, version, true);
  view.setUint32(0x8c, 0x50000000, true);
  view.setUint32(0x90, size, true);
  bytes.set(new TextEncoder().encode(library), 0x200);
  return bytes;
}

/** An ARM executable whose segments are [load address, bytes]. */
function elf(entry, ...segments) {
  let offset = 52 + segments.length * 32;
  const table = segments.flatMap(([address, { length }]) => {
    offset += length;
    return [1, offset - length, 0x50000000, address, length, length, 5, 4];
  });
  const header = [
    0x464c457f,
    0x010101,
    0,
    0,
    0x00280002,
    1,
    entry,
    52,
    0,
    0,
    0x00200034,
    0x00280000 | segments.length,
    0,
  ];
  return Uint8Array.from([...romOf([...header, ...table]), ...segments.flatMap(([, bytes]) => [...bytes])]);
}

function runBriefly(rom) {
  const emulator = new Emulator(rom);
  emulator.runUntil(200);
  return emulator.machine.processor;
}

describe("EPOC images", () => {
  test.each([
    [0x00710001, 6, "series5", "EPOC 1.00(113)"],
    [0x00910101, 6, "series5", "EPOC 1.01(145)"],
    [0x00d10201, 6, "series5", "EPOC 1.02(209)"],
    [0x00ff0501, 10, "series5mx", "EPOC 1.05(255)"],
    [0x01040501, 16, "series5mx", "EPOC 1.05(260)"],
  ])("version %i in %i MiB is for the %s", (version, size, id, title) => {
    const rom = identify(epocImage(version, size * MIB));
    expect([rom.machine.id, rom.title, rom.details.Support]).toEqual([
      id,
      title,
      expect.stringContaining("untested"),
    ]);
  });

  test.each([
    ["Geofox One", 0x00920101, "VArmPG.dll"],
    ["Geofox One", 0x00920101, ""],
    ["Osaris", 0x00d10201, ""],
    ["Psion Revo", 0x01860601, ""],
  ])("one for the %s is named and refused", (model, version, library) => {
    expect(() => identify(epocImage(version, 8 * MIB, library))).toThrow(
      `for the ${model}, which is not yet supported`,
    );
  });

  test("a padded dump is known by its header's size, and a short one is pointed out", () => {
    expect(identify(epocImage(0x00d10201, 6 * MIB, "", 8 * MIB)).machine.id).toBe("series5");
    expect(identify(epocImage(0x00910101, 6 * MIB, "", MIB)).evidence.join()).toContain("cut short");
  });

  test("an unknown version is refused unless the machine is chosen", () => {
    const image = epocImage(0x00010002, MIB);
    expect(() => identify(image)).toThrow("EPOC 2.00(1), a version that no known machine has");
    expect(identify(image, "series5mx").machine.id).toBe("series5mx");
  });
});

describe.each(["series5", "series5mx"])("under --machine %s", (machine) => {
  test("a raw image runs from address 0, up to 16 MiB", () => {
    expect(runBriefly(identify(romOf(SET_R2), machine)).r[2]).toBe(42);
    expect(() => identify(new Uint8Array(16 * MIB + 1), machine)).toThrow("room for 16 MiB");
  });

  test.each([
    ["at 0, whatever its entry", 0x50000040, 0],
    ["elsewhere in ROM", 0x8000, 0x8000],
    ["in RAM", 0xc0020000, 0xc0020000],
  ])("an ELF runs when loaded %s", (_name, entry, address) => {
    const { r, codeAddress } = runBriefly(identify(elf(entry, [address, romOf(SET_R2)]), machine));
    expect([r[2], codeAddress]).toEqual([42, address + 4]);
  });

  test("an ELF linked for a ROM's virtual address lies at address 0", () => {
    const { r, codeAddress } = runBriefly(identify(elf(0xe0000040, [0xe0000000, romOf(SET_R2)]), machine));
    expect([r[2], codeAddress]).toEqual([42, 4]);
  });

  test.each([0x01000000, 0xc07ffffc, 4])("a segment at %i that does not fit is refused", (address) => {
    expect(() => identify(elf(address, [address, romOf(SET_R2)]), machine)).toThrow(
      /^file.bin has a segment/,
    );
  });
});

test("an ELF chooses the Series 5 only when its loaded bytes carry the mark", () => {
  const code = [0, romOf(SET_R2)];
  expect(identify(elf(0, code, [0x100, MARK])).machine.id).toBe("series5");
  expect(identify(Uint8Array.from([...elf(0, code), ...MARK])).machine.id).toBe("arm720t");
  expect(identify(elf(0, code)).machine.id).toBe("arm720t");
});
