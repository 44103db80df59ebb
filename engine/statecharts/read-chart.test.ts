import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { chartOf, scxml } from "../../roms-test/support/charts.ts";
import { readChart } from "./read-chart.ts";

const read = (text, encoding = "utf8") => readChart({ name: "a.scxml", bytes: Buffer.from(text, encoding) });
const inState = (inner) => `<state id="a">\n${inner}</state>`;

test.for([
  [inState("<onentry><script>x()</script></onentry>"), "3: <script> is not supported"],
  [inState('<invoke src="b.scxml"/>'), "3: <invoke> is not supported"],
  [inState('<datamodel><data id="x" src="b.json"/></datamodel>'), "3: the attribute src of <data>"],
  [
    inState('<onentry><send event="e" target="#_parent"/></onentry>'),
    '3: target="#_parent" is not supported',
  ],
  [inState("<transiton/>"), "3: <transiton> is not a known element"],
  [inState('<raise event="e"/>'), "3: <raise> cannot stand here"],
  [inState('<transition target="b"/>'), '3: there is no state called "b"'],
  [inState('<state id="a"/>'), '3: there are two states called "a"'],
  [inState('<transition cond="x = 1"/>'), "to compare, write =="],
  [inState('<transition cond="++x"/>'), "3: ++ and -- are not supported"],
  [inState('<transition cond="x < 1"/>'), "3: this is not XML"],
  [inState('<transition pc:after="3"/>'), '3: "3" is not a delay'],
  [inState('<onexit><assign location="x" expr="1"/></onexit>'), '3: no <data> declares "x"'],
  [inState("<pc:expect/>"), "3: <pc:expect> needs a cond"],
  [inState('<pc:expect screen="a.png" region="1 2 3"/>'), '3: "1 2 3" is not a region'],
  [inState('<x:expect xmlns:x="urn:pocketcor" cond="1"/>'), "3: x:expect is in the namespace urn:pocketcor"],
  [inState('<x:expect cond="1"/>'), "3: the prefix of x:expect is not declared"],
  ['<state id="a" initial="b"><state/></state><state id="b"/>', '2: "b" is not inside "a"'],
  ['<state id="a"><transition target="a b"/></state><state id="b"/>', "are not in parallel regions"],
  ['<state initial="h"><history id="h"/><state/></state>', "this history needs a <transition>"],
  ["", "1: the chart has no states"],
])("%s is refused", ([body, message]) => {
  expect(() => chartOf(body)).toThrow(message);
});

test.for(['"text"', 'SYSTEM "b.xml"'])("an entity declared as %s is not expanded", (definition) => {
  const text = `<!DOCTYPE scxml [<!ENTITY e ${definition}>]>\n${scxml('<state id="a">&e;</state>')}`;
  expect(() => read(text)).toThrow("a.scxml:3: this is not XML: Named entity isn't defined");
});

test("size and depth have limits", () => {
  const nested = (depth) => "<state>".repeat(depth) + "</state>".repeat(depth);
  expect(chartOf(nested(63)).states).toHaveLength(64);
  for (const depth of [64, 200_000]) expect(() => chartOf(nested(depth))).toThrow("the limit is 64 levels");
  expect(() => chartOf(" ".repeat(4 * 1024 * 1024))).toThrow("the limit is 4 MiB");
});

test("other encodings and line ends, and an editor's markup, change nothing", () => {
  const text = `<?xml version="1.0"?>\n${scxml('<state id="café" xmlns:qt="urn:qt" qt:x="1"><qt:info/></state>')}`;
  const charts = [
    read(`\ufeff${text}`, "utf16le"),
    read(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    read(`\n${text}`),
  ];
  for (const { states } of charts) expect(states[1].id).toBe("café");
});

test("a damaged chart is read or refused, and never crashes the reader", () => {
  const words = readFileSync("roms-test/demos/sprig-menus.scxml", "utf8").split(/(?=[<"])/);
  const place = fc.nat(words.length - 1);
  fc.assert(
    fc.property(place, place, fc.nat(3), (to, from, cut) => {
      try {
        expect(read(words.toSpliced(to, cut, words[from]).join("")).states.length).toBeGreaterThan(1);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
