import { expect, test } from "vitest";
import { PET_DEMO_SOURCES } from "../../build/pet-demo.ts";
import { readInputFile } from "../../cli/files.ts";
import { HashIndex, specFiles } from "../../cli/test/spec-files.ts";
import { runSpec } from "../../engine/specs/run-spec.ts";
import { readSpecs } from "../../engine/specs/spec.ts";
import { runChartSpec } from "../../engine/statecharts/run-chart-spec.ts";

/** Runs a spec of this folder on a demo whose source has one change. */
function runBroken(name, from, to, rom = undefined) {
  const path = `roms-test/demos/${name}.test.yaml`;
  const [spec] = readSpecs(readInputFile(path));
  const files = specFiles(path, new HashIndex([]), new Set());
  function readSource(...args) {
    const file = files.readSource(...args);
    return { ...file, bytes: Buffer.from(Buffer.from(file.bytes).toString().replace(from, to)) };
  }
  return (spec.chart ? runChartSpec : runSpec)({ ...spec, ...rom }, { ...files, readSource }).outcome;
}

test.for([
  [
    "calls a chip that is not there",
    "seek_eeprom:",
    "seek_eeprom: carl i2c_start\nld a, #0xa2\ncarl i2c_send",
    /sda is 1 where the diagram has it 0/,
  ],
  ["never stops", /or +\[br:IO_DATA\], #PORT_SDA\n +and +sc/, "and sc", /^stop as event 1/],
  [
    "starts and clocks in one write",
    /#~PORT_SDA\n +and +\[br:IO_DATA\], #~PORT_SCL/,
    "#~(PORT_SDA | PORT_SCL)",
    /condition never occurs/,
  ],
])("the I2C spec fails on a game that %s", ([, from, to, found]) => {
  expect(runBroken("pearl-dive-i2c", from, to).found).toMatch(found);
});

test("the beep spec fails on a pet whose menu is silent", () => {
  const rom = { rom: { as62: PET_DEMO_SOURCES.map((source) => `../../${source}`) }, machine: "sprig" };
  expect(runBroken("sprig-beep", "no such text", "", rom).kind).toBe("passed");
  const outcome = runBroken("sprig-beep", /play +click/, "nop5", rom);
  expect(outcome.found).toMatch(/k~>b \[0, 100ms\]/);
  expect(outcome.attachments["diagram.svg"]).toContain("buzzer");
});

test.for([
  ["plays in the dark", /test +is_dark\n +jp +nz,not_now/, "", "[3] is 4", "aabab"],
  ["forgets the clock's field", /put +clock_field,HOUR/, "", "[clock_field] is 1, field is 0", "babca"],
])("the chart of the menus fails on a pet that %s", ([, from, to, found, keys]) => {
  const outcome = runBroken("sprig-menus", from, to);
  expect(outcome.found).toContain(found);
  const presses = [...outcome.attachments["shrunk.yaml"].matchAll(/press: (\w)/g)].map(([, key]) => key);
  // The first closes the cheer that follows the hatching.
  expect(presses.slice(1).join("")).toBe(keys);
});
