import { expect, test } from "vitest";
import { Emulator } from "../emulator.ts";
import { demoFile, identifyRom } from "../rom.ts";

const DEMO = demoFile("demo:mini").bytes;
const identify = (bytes, name = "game.min", machine = undefined) => identifyRom({ name, bytes }, machine);

function patched(offset, bytes) {
  const image = DEMO.slice();
  image.set(bytes, offset);
  return image;
}

test("either mark in the header is enough, whatever the file is called", () => {
  expect(identify(DEMO, "game.TXT").evidence).toHaveLength(2);
  expect(identify(patched(0x2100, [0, 0]), "game").machine.id).toBe("pokemon-mini");
  expect(identify(patched(0x21a4, [0, 0]), "game").machine.id).toBe("pokemon-mini");
});

test("an image that starts at its header is the same ROM", () => {
  expect(identify(DEMO.subarray(0x2100)).sha1).toBe(identify(DEMO).sha1);
});

test("a title is read as single-byte Shift JIS, without control characters", () => {
  expect(identify(patched(0x21b0, [0xd0, 0xc6, 0x1b, 0x41, 0])).title).toBe("ﾐﾆ A");
});

test.for([
  ["empty", new Uint8Array(0), /game.min is empty/],
  ["cut before its header", DEMO.subarray(0, 100), /game.min is truncated: it has 100 bytes/],
  ["cut inside its header", DEMO.subarray(0, 0x2150), /truncated/],
  ["cut before its program", patched(0x2102, [0xce, 0xc4, 3, 0xf3, 0, 0x70]), /truncated.*starts at 0x19107/],
  ["a BIOS", new Uint8Array(4096).fill(0xc4), /is a BIOS/],
  ["larger than a cartridge", Uint8Array.from({ length: 0x200001 }, (_, index) => DEMO[index]), /too large/],
  ["text", new TextEncoder().encode("MNEMONICS\n".repeat(999).padStart(9993, "MN.")), /not a recognised ROM/],
])("a file that is %s gets a message that says so", ([, bytes, message]) => {
  expect(() => identify(bytes)).toThrow(message);
});

test("naming the machine runs a file with no header at all", () => {
  const emulator = new Emulator(identify(new Uint8Array([1, 2, 3]), "raw", "pokemon-mini"));
  emulator.runFor(0.5);
  expect(emulator.machine.display.frame.dots).toContain(1);
});

test("a BIOS of the wrong size is refused", () => {
  const bios = { name: "bios.min", bytes: new Uint8Array(4095) };
  expect(() => new Emulator(identify(DEMO), { bios })).toThrow(/bios.min is not a Pokémon mini BIOS/);
});
