import { expect, test } from "vitest";
import { Bench, DS, ETNA } from "../../../roms-test/psion/bench.ts";
import { SERIES5MX } from "../series5mx/series5mx.ts";

function readWords(bench, portB, address, count, opcode = "10") {
  const clock = (bit) => {
    bench.store(ETNA + 0xc, Number(bit) << 2, 1);
    bench.write(portB, 1, 1);
    bench.write(portB, 3, 1);
    return (bench.load(ETNA + 0xc, 1) >> 3) & 1;
  };
  bench.write(portB, 0, 1);
  for (const bit of `001${opcode}${address.toString(2).padStart(6, "0")}`) clock(bit);
  const words = Array.from({ length: count }, () => Array.from({ length: 16 }, () => clock(0)).join(""));
  return words.map((bits) => Number.parseInt(bits, 2)).flatMap((word) => [word & 0xff, word >> 8]);
}

const checksum = (bytes) => bytes.reduce((sum, byte) => sum ^ byte);

test("one read clocks out the Series 5's 16 words: UK settings with a good checksum", () => {
  const bench = new Bench();
  bench.write(DS.PBDDR, 3, 1);
  const bytes = readWords(bench, DS.PBDR, 0, 16);
  expect([checksum(bytes), bytes[2], bytes.slice(0x0a, 0x0e)]).toEqual([0x42, 0, [20, 20, 20, 30]]);
  expect(readWords(bench, DS.PBDR, 5, 1, "01")).toEqual([0xff, 0xff]);
});

test("the 5mx's 64 words, read one by one, hold its name", () => {
  const bench = new Bench({ design: SERIES5MX });
  bench.write(0xe14, 3);
  const bytes = [...Array(64).keys()].flatMap((address) => readWords(bench, 0xe04, address, 1));
  const name = bytes.slice(0x29, 0x29 + bytes[0x28]).map((byte, at) => byte ^ "PSIONPSION".charCodeAt(at));
  expect([checksum(bytes), String.fromCharCode(...name)]).toEqual([0x42, "SERIES5mx"]);
});
