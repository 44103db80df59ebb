import { describe, expect, test } from "vitest";
import { Diver } from "./diver.ts";

const ascii = (text) => Array.from(text, (character) => character.charCodeAt(0));
const headerAt = (slot) => 4 + 18 * slot;
const slotAt = (slot) => 0x82 + 1280 * slot;
const erased = () => new Uint8Array(8192).fill(0xff);

function header(code, title) {
  const name = ascii(code + title.padEnd(12, "\0"));
  const sum = name.reduce((total, byte) => total + byte, 0);
  return [...name, sum & 0xff, sum >> 8];
}

/** Other games in these slots, and a pattern in all that follows the headers. */
function sharedWith(slots, blank = 0xff) {
  const eeprom = Uint8Array.from({ length: 8192 }, (_, address) => address * 7 + 1);
  eeprom.fill(blank, 0, headerAt(6)).set(ascii("GBMN"));
  for (const slot of slots) eeprom.set(header(`MX${slot}E`, `Game ${slot}`), headerAt(slot));
  return eeprom;
}

/** Version 1 of our record, holding 1234 points. */
function withRecord(eeprom, slot, record = [1, 0x34, 0x12, 0xcb, 0xed]) {
  const copy = eeprom.slice();
  copy.set(ascii("GBMN"));
  copy.set(header("PCPD", "Pearl Dive"), headerAt(slot));
  copy.set(record, slotAt(slot));
  return copy;
}

function afterScoring(points, eeprom) {
  const diver = new Diver({ eeprom });
  diver.finishWith(points);
  return diver.emulator.battery.slice();
}

describe("the high score of Pearl Dive", () => {
  test("survives a restart, and shows on the title screen", () => {
    const fresh = new Diver();
    const restarted = new Diver({ eeprom: afterScoring(1234, erased()) });
    expect([fresh.points("best"), restarted.points("best")]).toEqual([0, 1234]);
    expect(restarted.picture().slice(48, 56)).not.toEqual(fresh.picture().slice(48, 56));
  });

  test.for([
    ["an erased EEPROM", erased(), 0],
    ["an EEPROM of zeros", new Uint8Array(8192), 0],
    ["a gap between other games", sharedWith([0, 1, 3]), 2],
    ["the last free slot, whose header is zeros", sharedWith([0, 1, 2, 3, 4], 0), 5],
  ])("takes its place in %s and changes nothing else", ([, eeprom, slot]) => {
    expect(afterScoring(1234, eeprom)).toEqual(withRecord(eeprom, slot));
  });

  test("stays in its own slot when an earlier one is free", () => {
    const shared = sharedWith([1]);
    const eeprom = withRecord(shared, 4, [1, 0x50, 0x00, 0xaf, 0xff]);
    expect(new Diver({ eeprom }).points("best")).toBe(50);
    expect(afterScoring(1234, eeprom)).toEqual(withRecord(shared, 4));
  });

  test("is not replaced by a lower score", () => {
    const eeprom = withRecord(erased(), 0);
    expect(afterScoring(999, eeprom)).toEqual(eeprom);
  });

  test("counts as 0 when its record is damaged", () => {
    const eeprom = withRecord(erased(), 0, [1, 0x34, 0x12, 0xcb, 0x00]);
    expect(new Diver({ eeprom }).points("best")).toBe(0);
  });

  test.for([
    ["six other games", sharedWith([0, 1, 2, 3, 4, 5])],
    ["five games and a damaged header", sharedWith([0, 1, 2, 3, 4]).with(headerAt(5) + 9, 0x41)],
    ["another layout", erased().with(0, 0x48)],
    ["data without a directory", erased().with(slotAt(0) + 2, 0x48)],
  ])("writes nothing to an EEPROM with %s, and says so", ([, eeprom]) => {
    const diver = new Diver({ eeprom });
    diver.finishWith(1234);
    expect(diver.emulator.battery).toEqual(eeprom);
    const verdict = diver.symbol("VERDICT_ROW") * diver.symbol("MAP_COLUMNS") + 1;
    const letters = [0, 1, 2].map(
      (at) => diver.read("TILE_MAP", verdict + at) - diver.symbol("TILE_LETTERS"),
    );
    expect(letters).toEqual(ascii("NOT").map((code) => code - 0x41));
  });
});
