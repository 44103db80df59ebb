import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { DEVICES, findDevice } from "../../cores/machines/e0c6s46/devices/index.ts";
import { buildGlass } from "../../cores/machines/e0c6s46/glass.ts";
import { toBigEndian } from "../../toolchain/images/image.ts";
import { Emulator } from "../emulator.ts";
import { identifyRom } from "../rom.ts";
import { readDeviceFile } from "./e0c6s46-device-file.ts";

const SAMPLE = readFileSync(
  new URL("../../roms-test/e0c6s46/devices/version-1.yaml", import.meta.url),
  "utf8",
);
const read = (text) => readDeviceFile({ name: "frog.yaml", bytes: new TextEncoder().encode(text) });

function romFile(length, lastWord = 0xfff) {
  const words = new Uint16Array(length).fill(0xfff).with(0x100, 0x000).with(-1, lastWord);
  return { name: "rom.bin", bytes: toBigEndian(words) };
}

describe("an unknown program", () => {
  test.each([
    [6144, "e0c6s46", 40],
    [8192, "e0c6s48", 51],
  ])("of %i words runs on the bare %s", (length, id, width) => {
    const { description } = new Emulator(identifyRom(romFile(length))).machine;
    expect(description).toMatchObject({ id, screen: { width, height: 16 } });
  });

  test("fits the smaller chip only if the rest is blank", () => {
    expect(identifyRom(romFile(8192), "tamagotchi").machine.id).toBe("tamagotchi");
    expect(() => identifyRom(romFile(8192, 0xe01), "tamagotchi")).toThrow(/8,192 words.*holds 6,144/);
  });
});

describe.each(DEVICES)("$id", (device) => {
  test("is a valid device file", () => {
    expect(read(stringify(device))).toEqual(device);
    expect(read(JSON.stringify(device))).toEqual(device);
  });

  test("fills its matrix, and wires no electrode twice", () => {
    const { dots, segments } = buildGlass(device);
    expect(dots).not.toContain(undefined);
    expect(new Set([...dots, ...segments].map(String)).size).toBe(dots.length + segments.length);
  });

  test("takes every K pin as a key", () => {
    const { machine } = new Emulator(identifyRom(romFile(6144), device.id));
    for (const key of ["k00", "k03", "k12"]) machine.apply({ kind: "key", key, down: true });
    expect([0xf40, 0xf42].map(machine.spaces[0].peek)).toEqual([0b0110, 0b1011]);
  });
});

describe("a device file", () => {
  test("of version 1 opens", () => {
    const { screen, dots, segments } = buildGlass(read(SAMPLE));
    expect(screen).toMatchObject({ width: 16, height: 12, glass: { x: -1, y: -6, width: 21, height: 19 } });
    expect([dots[8], dots[9 * 16 + 3], segments[1], segments[8]]).toEqual([[15, 0], [17, 3], "r00", [21, 6]]);
  });

  test("is the example in the manual", () => {
    expect(readFileSync(new URL("../../docs/device-files.md", import.meta.url), "utf8")).toContain(SAMPLE);
  });

  test("may have been pasted from a web page", () => {
    expect(read(SAMPLE.replaceAll(" ", "\u00a0"))).toEqual(read(SAMPLE));
  });

  test("can start from a built-in device", () => {
    const device = read("version: 1\nid: Mine\nname: Mine\nlike: digimon\nosc3Hz: 1060000");
    expect(device).toEqual({ ...findDevice("digimon"), id: "mine", name: "Mine", osc3Hz: 1_060_000 });
  });

  test.each([
    ["version: 1", "version: 2", /version 2, which is too new/],
    ["version: 1\n", "", /lacks "version: 1"/],
    ["chip: e0c6s46\n", "", /frog\.yaml:1: chip is missing/],
    ["chip: e0c6s46", "chip: z80", /:4: chip must be one of e0c6s46, e0c6s48/],
    ["chip: e0c6s46", "like: furby", /like names no built-in device/],
    ["buttons:", "butons:", /:6: "butons" is not a known key/],
    ["455000", "9000000", /:5: osc3Hz is wrong/],
    ["pin: k00", "pin: k04", /:7: buttons\.pin must be k00/],
    ["name: reset", "name: hop", /:8: buttons\.name is used twice/],
    ["name: hop", "name: k01", /is the name of another pin/],
    ["seg 16-19", "seg 16-40", /:13: matrix\.rows names seg 40/],
    ["seg 16-19", "com 1", /seg lines one way/],
    ["seg 16-19", "16-19", /must be seg or com/],
    ["[20, 0]", "[20, 16]", /:15: segments\.from names com 16/],
    ["[20, 0]", "20.10", /must be \[SEG, COM\]/],
    ["M12 -1", '"<b>" ', /not YAML/],
    ["M12 -1", "url(x)", /must be SVG path data/],
    ["Pocket Frog", "[".repeat(5000), /nested too deeply/],
  ])("with %j changed is refused with the cause: %#", (from, to, message) => {
    expect(() => read(SAMPLE.replace(from, to))).toThrow(message);
  });
});
