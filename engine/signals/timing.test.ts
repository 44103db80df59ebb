import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { checkDiagrams, findOccurrence } from "./check-diagrams.ts";
import { OrderCheck } from "./check-order.ts";
import { readDiagram } from "./diagram.ts";
import { drawFault } from "./draw-diagram.ts";
import { readVcd } from "./vcd-reader.ts";

/** One digit for each second. */
function traceOf(waves) {
  const lines = new Map(
    Object.entries(waves).map(([name, wave]) => [
      name,
      { times: [...wave].map((_, time) => time), values: [...wave].map(Number) },
    ]),
  );
  return { secondsPerStep: 1, start: 0, end: Object.values(waves)[0].length - 1, lines };
}

const lane = (name, wave, node = undefined, data = undefined) => ({ name, wave, node, data });
const faultOf = (sources, waves) => checkDiagrams([sources].flat().map(readDiagram), traceOf(waves))?.reason;

describe("example 2.1.1 of Feng's thesis on regular timing diagrams", () => {
  const DIAGRAM = {
    signal: [lane("a", "0.1..0", "..pq"), lane("b", "10..1.", ".r..s"), lane("c", "0..x..", "...t")],
    edge: ["p~>q [2,2]", "r~>t [4,4]", "q~>s [3,5]"],
  };
  const WAVES = { a: "000001111111110", b: "111000000001111", c: "000000000110100" };

  test.for([
    [{}, undefined],
    [{ b: "111000000000011" }, "the arrow q~>s [3,5] took 6 s"],
    [{ b: "111000000111111" }, "the arrow q~>s [3,5] took 2 s"],
    [{ b: "110000000001111" }, "the arrow r~>t [4,4] took 5 s"],
    [{ c: "000000100000000" }, "c is 1 where the diagram has it 0"],
    [{ a: "000001111100000" }, "a became 0 where the diagram has b becoming 1"],
  ])("with %j", ([change, reason]) => {
    expect(faultOf(DIAGRAM, { ...WAVES, ...change })).toBe(reason);
  });

  test("a fault is drawn with hostile names kept harmless", () => {
    const name = '<script a="b">';
    const trace = traceOf({ [name]: "0110" });
    const svg = drawFault(
      checkDiagrams([readDiagram({ signal: [lane(name, "010", ".ab")], edge: ["a~>b <b>[5,6]"] })], trace),
      trace,
    );
    expect(svg).toMatch(/^<svg.*Expected.*\[5,6\].*Found.*2 s/s);
    expect(svg).not.toMatch(/<script|<b>/);
  });
});

describe("a single pulser", () => {
  const PULSER = {
    signal: [lane("in", "010..", ".a"), lane("out", "0.10.", "..bcd")],
    edge: ["b~>c [1,1]", "c~>d [1,1]"],
    whenever: "a",
  };
  const ONE_PULSE = {
    signal: [lane("in", "010x", ".a"), lane("out", "0.10", "..bc")],
    edge: ["b~>c [1,1]"],
    whenever: "a",
  };

  test.for([
    [ONE_PULSE, "0111000", "0000100", undefined],
    [ONE_PULSE, "0111000", "0100100", /out is 1/],
    [ONE_PULSE, "0111000", "0010100", /out became 1/],
    [ONE_PULSE, "0111000", "0000110", /took 2 s/],
    [ONE_PULSE, "01100110", "00010000", /in became 0 where the diagram has in becoming 0 and out becoming 1/],
    [ONE_PULSE, "0000000", "0000000", /condition never occurs/],
    [PULSER, "01110000", "00001000", undefined],
    [PULSER, "01110000", "00001010", /out is 1/],
  ])("%#", ([diagram, input, output, reason]) => {
    const found = faultOf(diagram, { in: input, out: output });
    if (reason === undefined) expect(found).toBeUndefined();
    else expect(found).toMatch(reason);
  });

  test("accepts 011100 with 000010, and rejects two pulses", () => {
    expect(faultOf(ONE_PULSE, { in: "011100", out: "000010" })).toBeUndefined();
    expect(faultOf(ONE_PULSE, { in: "011100", out: "001010" })).toBeDefined();
  });
});

test("each occurrence of a condition may take another alternative", () => {
  const answer = (name) => ({
    signal: [lane("ask", "01x", ".a"), lane(name, "0..1", "...b")],
    edge: ["a~>b [1,2]"],
    whenever: "a",
  });
  const either = [answer("yes"), answer("no")];
  expect(faultOf(either, { ask: "01000100", yes: "00100000", no: "00000001" })).toBeUndefined();
  expect(faultOf(either, { ask: "010001000", yes: "001000000", no: "000000000" })).toMatch(/overdue/);
});

test("a don't-care is searched for a way through, within its bounds", () => {
  const diagram = (bounds) => ({
    signal: [lane("go", "01x.", ".a"), lane("bus", "x..==", "....b", [5, 7])],
    edge: [`a~>b ${bounds}`],
    whenever: "a",
  });
  const waves = { go: "01000000", bus: "00565570" };
  expect(faultOf(diagram("[5,5]"), waves)).toBeUndefined();
  expect(faultOf(diagram("[0,4]"), waves)).toBeDefined();
});

test("a bus with no data must only stay steady", () => {
  const diagram = { signal: [lane("strobe", "010", ".a"), lane("bus", "x=x")], whenever: "a" };
  expect(faultOf(diagram, { strobe: "01110", bus: "13339" })).toBeUndefined();
  expect(faultOf(diagram, { strobe: "01110", bus: "13439" })).toMatch(/bus became 4/);
});

test("a forbidden pulse is found exactly when a plain search finds one", () => {
  const short = readDiagram({ signal: [lane("a", "010", ".pq")], edge: ["p~>q [0,2]"] });
  const property = fc.property(
    fc.array(fc.constantFrom("0", "1"), { minLength: 1, maxLength: 12 }),
    (digits) => {
      expect(findOccurrence(short, traceOf({ a: digits.join("") })) !== undefined).toBe(
        /011?0/.test(digits.join("")),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});

describe("orders", () => {
  function check(allows, events, more = {}) {
    const pulses = (name) => `0${[...events].map((event) => (event === name ? "10" : "00")).join("")}`;
    const order = new OrderCheck({ events: { p: "p rises", v: "v rises", w: "w rises" }, allows, ...more });
    return order.check(traceOf({ p: pulses("p"), v: pulses("v"), w: pulses("w") }))?.reason;
  }
  const QUINSEM = ["{p; a}, {a; b}, {b; c}, {c; v}", { internal: ["a", "b", "c"] }];

  test("Rem's quinsem accepts pppp and rejects ppppp", () => {
    expect(check(QUINSEM[0], "pppp", QUINSEM[1])).toBeUndefined();
    expect(check(QUINSEM[0], "ppppp", QUINSEM[1])).toBe(
      "p as event 5, after p p p p, where only v is allowed",
    );
  });

  test("quinsem keeps the count of p from 0 to 4 ahead of v", () => {
    const property = fc.property(
      fc.array(fc.constantFrom("p", "p", "v"), { minLength: 1, maxLength: 14 }),
      (events) => {
        let lead = 0;
        const within = events.every((event) => {
          lead += event === "p" ? 1 : -1;
          return lead >= 0 && lead <= 4;
        });
        expect(check(QUINSEM[0], events, QUINSEM[1]) === undefined).toBe(within);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  test.for([
    ["p, v; w", "vpw", true],
    ["p, v; w", "pw", false],
    ["p; v | w", "w", true],
    ["p; (v | w)", "w", false],
    ["{p; v}", "pvp", false],
    ["{p}", "", false],
  ])("%s with %j, complete: %s", ([allows, events, accepted]) => {
    expect(check(allows, events, { complete: true }) === undefined).toBe(accepted);
  });

  test.for(["p;", "{p", "p v", "q", "p & v", `${"(".repeat(99)}p`])("%s is refused", (allows) => {
    expect(() => check(allows, "p")).toThrow(InputError);
  });
});

describe("a VCD file from elsewhere", () => {
  const TEXT = `$date today $end $comment #5 1! $end\r\n$timescale 10 us $end
    $scope module top $end $var wire 1 ! clk $end $var reg 4 "# bus [3:0] $end $var real 1 % volts $end
    $scope module sub $end $var wire 1 & clk $end $upscope $end $upscope $end $enddefinitions $end
    #3 $dumpvars x! b0 "# r1.5 % 0& $end #7 1! b101 "# #9 b1z "#\n#12`;
  const read = (text) => readVcd({ name: "a.vcd", bytes: new TextEncoder().encode(text) });

  test("gives its lines by path, and by name where that is unique", () => {
    const { lines, start, end, secondsPerStep } = read(TEXT);
    expect([start, end, Math.round(1 / secondsPerStep), lines.has("clk")]).toEqual([3, 12, 100_000, false]);
    expect(lines.get("top.clk")).toEqual({ times: [3, 7], values: [-1, 1] });
    expect(lines.get("bus")).toEqual({ times: [3, 7, 9], values: [0, 5, -1] });
  });

  test("is refused with its line when damaged, wherever it is cut", () => {
    expect(() => read(TEXT.replace("#9", "#2"))).toThrow(
      "a.vcd:5: this is not a whole VCD file: time goes backwards",
    );
    for (let length = 0; length < TEXT.length; length++) {
      try {
        read(TEXT.slice(0, length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});
