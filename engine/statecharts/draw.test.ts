import fc from "fast-check";
import { expect, test } from "vitest";
import { chartOf } from "../../roms-test/support/charts.ts";
import { drawChart } from "./draw.ts";
import { Interpreter } from "./interpreter.ts";
import { readXml } from "./xml.ts";

test("what was reached is marked, and a chart's text stays text", () => {
  const chart = chartOf(
    '<state id="a"><transition event="go" target="&lt;b>"/><transition event="no"/></state><state id="&lt;b>"/>',
  );
  const interpreter = new Interpreter(chart);
  const svg = drawChart(chart, interpreter.send(interpreter.start(), "go")[0].reached);
  for (const text of [">✓ go<", ">✗ no<", ">&lt;b&gt;<"]) expect(svg).toContain(text);
});

test("any nesting and any arrows can be laid out", () => {
  const STATES = 9;
  const state = fc.record({
    parent: fc.nat(),
    parallel: fc.boolean(),
    to: fc.array(fc.nat(STATES - 1), { maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(state, { minLength: STATES, maxLength: STATES }), (states) => {
      const inside = (outer) =>
        states
          .map(({ parent, parallel, to }, index) => {
            if ((parent % (index + 1)) - 1 !== outer) return "";
            const tag = parallel ? "parallel" : "state";
            const arrows = to.map((target) => `<transition event="e" target="s${target}"/>`).join("");
            return `<${tag} id="s${index}">${arrows}${inside(index)}</${tag}>`;
          })
          .join("");
      const svg = drawChart(chartOf(inside(-1)), 0n);
      expect(svg).not.toMatch(/NaN|undefined/);
      expect(readXml({ name: "a.svg", bytes: Buffer.from(svg) }).local).toBe("svg");
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("a chart too large to read is not drawn", () => {
  expect(drawChart(chartOf("<state/>".repeat(151)), 0n)).toBeUndefined();
});
