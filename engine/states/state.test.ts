import crc32 from "crc-32";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import { takeSnapshot } from "../../cores/kit/snapshot.ts";
import { fileAt, inVersion1, romOf, SUBJECTS } from "../../roms-test/states/subjects.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { Emulator } from "../emulator.ts";
import { queuePresses } from "../gestures.ts";
import { identifyRom } from "../rom.ts";
import { encodeScreenshot } from "../screenshot.ts";
import { seeded } from "../seeded-random.ts";
import { stateSha1 } from "../sha1.ts";
import { toLink } from "./code.ts";
import { seal } from "./envelope.ts";
import { packFields } from "./fields.ts";
import { packHeader } from "./header.ts";
import { kindOf } from "./kind.ts";
import { changesBattery, loadState, openState } from "./load.ts";
import { packPart, unpackPart } from "./parts.ts";
import { unwrapPicture, wrapInPicture } from "./picture.ts";
import { readState, readStateCode, saveState, saveStateCode } from "./state.ts";

const read = (bytes) => readState({ name: "slot.png", bytes });
const hashOf = ({ machine }) => stateSha1(machine);

function ran(rom, seconds, options) {
  const emulator = new Emulator(rom, options);
  emulator.runFor(seconds);
  return emulator;
}

/** The same image with one bit changed. */
function edited(bytes, index = bytes.length - 1) {
  return bytes.with(index, bytes[index] ^ 1);
}

function problemOf(action) {
  try {
    action();
  } catch (error) {
    return `${error.problem}: ${error.message}`;
  }
  return "none";
}

const mini = ran(romOf("pokemon-mini"), 1.5);
const png = saveState(mini);
const state = read(png);
const resealed = (header, fields = state.fields) =>
  wrapInPicture(seal("state", [packHeader(header), fields]));

test.each(["pokemon-mini", "sprig", "series5"])("a PNG reader sees the screen of %s", (id) => {
  const emulator = openState(read(fileAt(inVersion1(`${id}.png`)).bytes));
  const { screen, frame } = emulator.machine.display;
  const { width, height, depth, data } = decode(saveState(emulator), { checkCrc: true });
  const scale = width / screen.width;
  const shown = frame.dots.map((_, dot) => {
    const bit = (Math.floor(dot / screen.width) * scale * width + (dot % screen.width) * scale) * depth;
    return screen.levels - 1 - ((data[bit >> 3] >> (8 - depth - (bit & 7))) & (screen.levels - 1));
  });
  expect(height).toBe(screen.height * scale);
  expect(new Set(shown).size).toBeGreaterThan(1);
  expect(Buffer.from(shown).equals(frame.dots)).toBe(true);
});

test("states, codes and replays are told from ROMs by their content", () => {
  const link = toLink(saveStateCode(mini));
  const files = [png, Buffer.from(link), Buffer.from(`\ufeff${link}\r\n`, "utf16le")];
  expect(files.map(kindOf)).toEqual(["state", "state", "state"]);
  for (const bytes of files) expect(hashOf(openState(read(bytes)))).toBe(hashOf(mini));
  expect(kindOf(fileAt(inVersion1("sprig.pcreplay")).bytes)).toBe("replay");
  expect(SUBJECTS.flatMap(({ program }) => kindOf(fileAt(program).bytes) ?? [])).toEqual([]);
});

describe("a refused load has its own message and changes nothing", () => {
  const tooNew = unwrapPicture("", png).slice();
  tooNew[12] = 2;
  new DataView(tooNew.buffer).setInt32(8, crc32.buf(tooNew.subarray(12)), true);
  const outOfRange = takeSnapshot(mini.machine).set("cpu.pc", 0x10000);
  const bomb = { size: 100, packed: packPart(new Uint8Array(0x2000000)).packed };
  const otherRom = identifyRom({ name: "mine.min", bytes: edited(mini.rom.image) });
  const otherBios = { bios: { name: "bios.min", bytes: edited(mini.rom.family.bios) } };
  const huge = wrapInPicture(seal("state", [packHeader(state.header), { ...bomb, size: 0x7000000 }]));
  const sealedHuge = unwrapPicture("", huge).slice();
  // The top seven bits of the stated size.
  sealedHuge[Buffer.from(sealedHuge).indexOf(Buffer.of(0x80, 0x80, 0x80, 0x38)) + 3] = 0x7f;
  new DataView(sealedHuge.buffer).setInt32(8, crc32.buf(sealedHuge.subarray(12)), true);

  test.each([
    [/^damaged: slot.png is damaged: its checksum/, edited(png, png.length - 40)],
    [
      /^damaged: .*cpu.pc is missing or out of range/,
      resealed(state.header, packPart(packFields(mini.machine, outOfRange))),
    ],
    [/^damaged: .*does not unpack to the size/, resealed(state.header, bomb)],
    [/^too-large: .*limit is 128 MiB/, wrapInPicture(sealedHuge)],
    [/^truncated: slot.png is truncated/, png.subarray(0, png.length - 100)],
    [/^truncated/, png.subarray(0, 5)],
    [/^truncated/, Buffer.from(saveStateCode(mini).slice(0, -40))],
    [/^too-new: .*version 2/, wrapInPicture(tooNew)],
    [/^stripped: .*chat app/, encodeScreenshot(mini.machine.display.screen, mini.machine.display.frame.dots)],
    [/^stripped/, Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0, 16, 0x4a, 0x46, 0x49, 0x46)],
    [`^other-rom: .*needs "Pearl Dive" with SHA-1 ${otherRom.sha1}`, saveState(ran(otherRom, 0.1))],
    [/^other-machine: .*the 4-bit pet, not the Pokémon mini/, saveState(ran(romOf("sprig"), 0.1))],
    [/^other-bios: .*needs the one with SHA-1 [0-9a-f]{40}/, saveState(ran(mini.rom, 0.1, otherBios))],
    [/^not-a-state: slot.png is not a save state/, mini.rom.image],
    [/^not-a-state: .*a replay/, fileAt(inVersion1("sprig.pcreplay")).bytes],
  ])("%s", (message, bytes) => {
    const emulator = openState(state);
    const undisturbed = openState(state);
    for (const each of [emulator, undisturbed]) queuePresses(each, [{ key: "a", at: 0.01, hold: 0.1 }]);
    expect(problemOf(() => loadState(emulator, read(bytes)))).toMatch(new RegExp(message));
    for (const each of [emulator, undisturbed]) each.runFor(0.05);
    expect(hashOf(emulator)).toBe(hashOf(undisturbed));
  });

  test("a rebuilt ROM takes the state on request", () => {
    const emulator = new Emulator(otherRom);
    loadState(emulator, state, { force: true });
    expect(hashOf(emulator)).toBe(hashOf(mini));
  });

  test("a state with no ROM at hand names the one it needs", () => {
    const needy = read(saveState(ran(otherRom, 0.1)));
    expect(problemOf(() => openState(needy))).toContain(`needs "Pearl Dive" with SHA-1 ${otherRom.sha1}`);
  });
});

describe("links", () => {
  test.each(["sprig", "e0c6s48", "pocket-frog"])(
    "that of %s fits a chat message, whatever its memories hold",
    (id) => {
      const emulator = ran(romOf(id), 2);
      const random = seeded(1);
      const [data] = emulator.machine.spaces;
      for (let address = 0; address < 0xf00; address++) data.poke(address, random(16));
      emulator.onSound(48_000, () => undefined);
      emulator.runFor(0.05);
      const link = toLink(saveStateCode(emulator), "https://example.org/pocketcore/#old");
      expect(link).toMatch(/^https:\/\/example.org\/pocketcore\/#state=[A-Za-z0-9]+$/);
      expect(link.length).toBeLessThan(2000);
      expect(hashOf(openState(readStateCode(link)))).toBe(hashOf(emulator));
    },
  );

  test.each(["\n", "\r\n> ", " ", "\u200b", "\u00ad", "-\n", "%0A"])(
    "survive being wrapped with %j",
    (wrap) => {
      const wrapped = toLink(saveStateCode(mini)).replace(/.{23}/g, `$&${wrap}`);
      expect(hashOf(openState(readStateCode(`Beat this: <${wrapped}> and tell me!`)))).toBe(hashOf(mini));
    },
  );

  test("a PDA has none", () => {
    expect(() => saveStateCode(new Emulator(romOf("series5mx")))).toThrow("too large for a link");
  });
});

test("a state runs on the builds of our demo and BIOS that it was made with", () => {
  // Edited copies stand for the builds of a later app.
  const { family } = mini.rom;
  const present = { bios: family.bios, demo: family.demo };
  Object.assign(family, {
    bios: edited(present.bios),
    demo: { ...present.demo, bytes: edited(present.demo.bytes) },
  });
  try {
    const rom = identifyRom({ name: "demo:mini", bytes: family.demo.bytes });
    const link = readStateCode(saveStateCode(openState(state)));
    for (const emulator of [openState(state, { rom }), openState(link)]) {
      expect(emulator.rom.sha1).toBe(mini.rom.sha1);
      expect(Buffer.from(emulator.options.bios.bytes).equals(present.bios)).toBe(true);
      expect(hashOf(emulator)).toBe(hashOf(mini));
    }
  } finally {
    Object.assign(family, present);
  }
  const later = { ...state.header, bios: { sha1: "0".repeat(40), own: true } };
  expect(problemOf(() => openState(read(resealed(later))))).toMatch(/^too-new: .*later build/);
});

test.each([
  ["arm720t", 0x8000],
  ["series5", 0xc0100000],
])(
  "a state of %s holds neither the file's name nor a program that was loaded into RAM",
  (machine, address) => {
    const secret = [0x53454352, 0x45542043, 0x4f444521];
    // ADR R1, last; ADD R0, R0, #1; STR R0, [R1]; B back to the ADD
    const code = [0xe28f1014, 0xe2800001, 0xe5810000, 0xeafffffc, ...secret, 0];
    const rom = identifyRom({ name: "/home/ada/plans.elf", bytes: tinyElf({ code, address }) }, machine);
    const emulator = ran(rom, 0.001);
    const saved = read(saveState(emulator));
    const content = Buffer.concat([unpackPart("", saved.fields), Buffer.from(JSON.stringify(saved.header))]);
    expect(
      emulator.machine.spaces[0].peek(address + 28) + emulator.machine.spaces[0].peek(address + 29),
    ).toBeGreaterThan(0);
    for (const word of secret) expect(content.includes(Buffer.from(Uint32Array.of(word).buffer))).toBe(false);
    expect(content.toString("latin1")).not.toMatch(/home|plans/);
    expect(hashOf(openState(saved, { rom }))).toBe(hashOf(emulator));
  },
);

test("whether a load would change battery-backed memory is known beforehand", () => {
  const emulator = openState(state);
  expect(changesBattery(emulator, state)).toBe(false);
  expect(changesBattery(emulator, state, {}, edited(emulator.battery))).toBe(true);
  emulator.battery[100] ^= 1;
  expect(changesBattery(emulator, state)).toBe(true);
});

test("a key that a player was holding is let go after a load", () => {
  const emulator = openState(state);
  emulator.queue({ kind: "key", key: "b", down: true });
  emulator.runFor(0.01);
  const loaded = openState(read(saveState(emulator)));
  emulator.queue({ kind: "key", key: "b", down: false });
  for (const each of [emulator, loaded]) each.runFor(0.01);
  expect(hashOf(loaded)).toBe(hashOf(emulator));
});
