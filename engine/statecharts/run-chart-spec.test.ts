import { describe, expect, test } from "vitest";
import { readSourceFile } from "../../cli/source-files.ts";
import { scxml } from "../../roms-test/support/charts.ts";
import { readSpecs } from "../specs/spec.ts";
import { runChartSpec } from "./run-chart-spec.ts";

/** Counts presses of A in `count`, up to 3, and rumbles while B is down. */
const COUNTER = `#include "roms-test/pokemon-mini/hardware/frame.inc"
count equ 0x1800
  ld [br:IO_DIR], #0x10
  ld hl, #count
  ld [hl], #0
again:
  ld a, [br:KEY_PAD]
  cpl a
  sll a
  sll a
  sll a
  and a, #0x10
  ld [br:IO_DATA], a
  bit [br:IRQ_ACT3], #KEY_A
  jrs z, again
  ld [br:IRQ_ACT3], #KEY_A
  cp [hl], #3
  jrs z, again
  inc [hl]
  jrs again`;

/** The chart starts once the program runs. */
function run(body, steps, { chart = "", rom = "{ as88: test.s }", disk = new Map(), update = false } = {}) {
  disk.set("charts/a.scxml", Buffer.from(scxml(body)));
  const files = {
    read: (name) => ({ name, bytes: disk.get(name) }),
    exists: (name) => disk.has(name),
    readSource: (name, from) =>
      from === undefined ? { name, bytes: Buffer.from(COUNTER) } : readSourceFile(name, from),
    writePng: (name, bytes) => disk.set(name, bytes),
  };
  const text = `rom: ${rom}\nchart: { file: charts/a.scxml, ${chart} }\nsteps: [wait: 2, mark, ${steps}]`;
  return runChartSpec(readSpecs({ name: "a.test.yaml", bytes: Buffer.from(text) })[0], files, { update })
    .outcome;
}

const counting = (
  guard,
) => `<datamodel><data id="n"/></datamodel><state id="counting"><pc:expect cond="[count] == n"/>
  <transition event="press.a" cond="${guard}"><assign location="n" expr="n + 1"/></transition>
  <transition event="press.a" cond="n == 5"/></state>`;
const presses = (count) => Array(count).fill("press: a").join(", ");

describe("following", () => {
  test("a chart that agrees passes, and one that does not fails a lag later, in mid-step", () => {
    expect(run(counting("n != 3"), presses(4)).notes).toEqual([
      "The run reached 1 of 2 transitions and 1 of 1 state.",
    ]);
    const outcome = run(counting("true"), `${presses(4)}, wait: 5`);
    expect(outcome.expected).toBe('[count] == n, in the state "counting" (charts/a.scxml:2)');
    expect(outcome.found).toBe("[count] is 3, n is 4");
    expect(outcome.at).toBeCloseTo(2.71, 1);
  });

  test("the last input is judged too", () => {
    expect(run(counting("false"), "hold: a").found).toBe("[count] is 1, n is 0");
  });

  test("a guard on a key sees memory from before the program reacts", () => {
    expect(run(counting("[count] != 3"), presses(4)).kind).toBe("passed");
  });

  test("signals are events, and delays are in emulated time", () => {
    const body = `<state id="still"><transition event="rise.rumble" target="shaking"/></state>
      <state id="shaking"><transition event="fall.rumble" target="still"/><transition pc:after="0.5s" target="worn"/></state>
      <final id="worn"><pc:expect cond="false"/></final>`;
    expect(run(body, "press: { keys: b, hold: 0.49 }, wait: 1").kind).toBe("passed");
    expect(run(body, "press: { keys: b, hold: 0.51 }, wait: 1").expected).toContain('"worn"');
  });

  test("the machine picks among the outcomes, and fails when it fits none", () => {
    const fork = (
      values,
    ) => `<state id="s">${values.map((n) => `<transition event="press" target="s${n}"/>`).join("")}</state>
      ${values.map((n) => `<state id="s${n}"><pc:expect cond="[count] == ${n}"/></state>`).join("")}`;
    const chart = "outcomes: all";
    expect(run(fork([2, 1]), "press: a").kind).toBe("failed");
    expect(run(fork([2, 1]), "press: a", { chart }).notes[0]).toContain(
      "1 of 2 transitions and 2 of 3 states",
    );
    expect(run(fork([2, 3]), "press: a", { chart }).notes[0]).toBe("None of the 2 possible worlds is left.");
  });

  test("a state's picture lies beside the chart, and --update writes it", () => {
    const body = `<state id="home"><transition event="press.b" target="clock"/></state>
      <state id="clock"><pc:expect screen="hint.png" region="12 8 20 8"/></state>`;
    const options = { rom: "demo:pet", chart: "lag: 0.3", disk: new Map() };
    const steps = "wait: 4, press: b, wait: 1";
    expect(run(body, steps, options).found).toContain("no such file");
    expect(run(body, steps, { ...options, update: true }).kind).toBe("passed");
    expect(options.disk.has("charts/hint.png")).toBe(true);
    expect(run(body, steps, options).kind).toBe("passed");
    expect(Object.keys(run(body, `${steps}, press: c`, options).attachments)).toContain("difference.png");
  });

  test.for([
    [
      '<pc:expect cond="1"/><transition event="pres.a"/>',
      'an event called "pres.a"',
      'Did you mean "press.a"?',
    ],
    ['<pc:expect cond="[cuont]"/>', "a.scxml:2: Nothing is called cuont", "Declare it"],
    ["", "expects nothing", "Put a <pc:expect>"],
  ])("%s is refused", ([inner, message, hint]) => {
    const outcome = run(`<state>${inner}</state>`, "");
    expect(outcome.message).toContain(message);
    expect(outcome.hint).toContain(hint);
  });
});

describe("covering", () => {
  const chart = "cover: { moves: 12 }";

  test("a transition that no input takes is named", () => {
    const outcome = run(counting("n != 3"), "", { chart });
    expect(outcome.found).toBe("none for 1 of 2");
    expect(outcome.notes[0]).toBe('Not taken: press.a [n == 5], from "counting" (charts/a.scxml:4)');
    expect(run(counting("n != 3"), "", { chart: "cover: { atLeast: 50, moves: 3 }" }).kind).toBe("passed");
  });

  test("a failure is shrunk to the fewest presses", () => {
    const { attachments } = run(counting("n != 5"), "", { chart });
    expect(attachments["shrunk.yaml"].match(/press: a/g)).toHaveLength(4);
  });

  test("it holds keys, drives signals, resets and starts again after a dead end", () => {
    const body = `<state id="up"><pc:expect cond="!rumble"/><transition event="press.b" target="down"/>
        <transition event="fall.ir-in" target="end"/><transition event="reset" target="end"/></state>
      <state id="down"><pc:expect cond="rumble"/><transition event="release.b" target="up"/>
        <transition pc:after="1s"/></state><final id="end"/>`;
    const { notes, attachments } = run(body, "", { chart });
    expect(notes[1]).toContain("5 of 5 transitions");
    for (const step of ["hold: b", "drive: { ir-in: 0 }", "- reset", "sequence 2"])
      expect(attachments["sequences.yaml"]).toContain(step);
  });
});
