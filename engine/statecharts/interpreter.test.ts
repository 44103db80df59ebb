import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chartOf } from "../../roms-test/support/charts.ts";
import { Interpreter } from "./interpreter.ts";
import { leavesOf } from "./world.ts";

const set = (location, expr) => `<assign location="${location}" expr="${expr}"/>`;
const digit = (value) => set("v", `v * 10 + ${value}`);
const on = (event, target, actions = "", more = "") =>
  `<transition event="${event}" ${target && `target="${target}"`} ${more}>${actions}</transition>`;
const V = '<datamodel><data id="v"/></datamodel>';

/** Returns a function that gives events, or waits for seconds, and then describes each world. */
function start(body, outcomes = "first") {
  const interpreter = new Interpreter(chartOf(body), outcomes);
  let worlds = interpreter.start();
  return (...events) => {
    for (const event of events)
      worlds =
        typeof event === "number" ? interpreter.elapse(worlds, event * 1e6) : interpreter.send(worlds, event);
    return worlds.map((world) => [...leavesOf(world).map(({ id }) => id), ...world.values].join(" ")).sort();
  };
}

describe("by document order", () => {
  test("exits run from the inside out, then the transition, then entries from the outside in", () => {
    const go = start(`${V}
      <state id="a"><onexit>${digit(2)}</onexit>
        <state id="a1"><onexit>${digit(1)}</onexit>${on("go", "b", digit(3))}</state></state>
      <state id="b"><onentry>${digit(4)}</onentry><initial><transition target="b2">${digit(5)}</transition></initial>
        <state id="b1"/><state id="b2"><onentry>${digit(6)}</onentry></state></state>`);
    expect(go("go.fast")).toEqual(["b2 123456"]);
  });

  test("an internal transition does not leave its source", () => {
    const go = start(`${V}<state id="a"><onentry>${digit(1)}</onentry><state id="a1"/><state id="a2"/>
      ${on("in", "a2", "", 'type="internal"')}${on("out", "a1")}</state>`);
    expect([go("in"), go("out")]).toEqual([["a2 1"], ["a1 11"]]);
  });

  test("a transition within one region's own box leaves the whole parallel state", () => {
    const go = start(`${V}<parallel id="p"><onentry>${digit(1)}</onentry>
      <state id="a">${on("go", "a")}</state><state id="b"/></parallel>`);
    expect(go("go")).toEqual(["a b 11"]);
  });

  test("of two regions that leave together, the earlier wins", () => {
    const go =
      start(`<parallel id="p"><state id="a">${on("go", "x")}</state><state id="b">${on("go", "y")}</state>
      </parallel><state id="x"/><state id="y"/>`);
    expect(go("go")).toEqual(["x"]);
  });

  test.for([
    ["deep", "b2"],
    ["shallow", "b1"],
  ])("a %s history", ([type, restored]) => {
    const go = start(`<state id="off">${on("on", "h")}</state>
      <state id="run">${on("off", "off")}<history id="h" type="${type}"><transition target="a"/></history>
        <state id="a">${on("next", "b2")}</state><state id="b"><state id="b1"/><state id="b2"/></state></state>`);
    expect([go("on"), go("next", "off", "on")]).toEqual([["a"], [restored]]);
  });

  test("a parallel state is done when all its regions are, and a final state of the root ends the chart", () => {
    const region = (id) =>
      `<state id="${id}"><state id="${id}1">${on(id, `${id}2`)}</state><final id="${id}2"/></state>`;
    const go = start(
      `${on("again", "p")}<parallel id="p">${region("a")}${region("b")}${on("done.state.p", "end")}</parallel><final id="end"/>`,
    );
    expect([go("a"), go("b"), go("again")]).toEqual([["a2 b1"], ["end"], ["end"]]);
  });

  test("raised events come before sent ones, and conditions choose a branch", () => {
    const go = start(`${V}<state id="a"><onentry><send event="sent"/><raise event="raised"/></onentry>
      ${on("raised", "", digit(1))}
      ${on("sent", "", `<if cond="v === 0">${digit(7)}<elseif cond="In('a')"/>${digit(2)}<else/>${digit(9)}</if>`)}</state>`);
    expect(go()).toEqual(["a 12"]);
  });

  test("a delay starts afresh with its state, and a delayed event can be cancelled", () => {
    const go = start(`<state id="a"><transition pc:after="2s" target="b"/>${on("key", "a")}</state>
      <state id="b"><onentry><send id="t" event="late" delay="500ms"/></onentry>
        ${on("stop", "", '<cancel sendid="t"/>')}${on("late", "a")}</state>`);
    expect([go(1.5, "key", 1.5), go(0.5), go(0.5), go(2, "stop", 9)]).toEqual([["a"], ["b"], ["a"], ["b"]]);
  });

  test("timers that are due together both fire, however time is cut", () => {
    const body = `${V}<parallel>${[2, 3]
      .map(
        (n) =>
          `<state id="s${n}"><state id="t${n}"><transition pc:after="${n}s" target="t${n}">${digit(n)}</transition></state></state>`,
      )
      .join("")}</parallel>`;
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 24 }), (quarters) => {
        expect(start(body)(quarters / 4, 6 - quarters / 4)).toEqual(["t2 t3 23232"]);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test.for([
    ['<state id="a"><transition target="a"/></state>', /does not come to rest.*"a"/],
    [
      `<state id="a"><onentry><raise event="e"/><raise event="e"/></onentry>${on("e", "a")}</state>`,
      /events waiting/,
    ],
  ])("an endless chart is refused", ([body, message]) => {
    expect(() => start(body)).toThrow(message);
  });

  // Figure 0 of Norvell's "SMALL: a programming language for state machine design", with N = 4.
  test("a shift-and-add multiplier gives 13 x 11 = 143 in four clocks, and every other product", () => {
    const multiplier = (a, b) => `
      <datamodel><data id="product"/><data id="a"/><data id="b"/><data id="upper"/><data id="lower"/>
        <data id="sum"/><data id="count"/></datamodel>
      <state id="idle">${on("go", "adding", set("a", a) + set("b", b) + set("upper", 0) + set("count", 0))}</state>
      <state id="adding">
        <transition cond="count == 4" target="done"/>
        ${on(
          "clock",
          "",
          `<if cond="b &amp; 1">${set("sum", "upper + a")}<else/>${set("sum", "upper")}</if>
          ${set("upper", "sum >> 1")}${set("lower", "lower >> 1 | (sum &amp; 1) * 8")}
          ${set("b", "b >> 1")}${set("count", "count + 1")}`,
        )}
      </state>
      <state id="done"><onentry>${set("product", "upper * 16 + lower")}</onentry>${on("clock", "idle")}</state>`;
    const go = start(multiplier(13, 11));
    expect(go("go", "clock", "clock", "clock")[0]).toMatch(/^adding 0 /);
    expect(go("clock")[0]).toMatch(/^done 143 /);
    for (let pair = 0; pair < 256; pair++) {
      const [a, b] = [pair >> 4, pair & 15];
      expect(start(multiplier(a, b))("go", ...Array(4).fill("clock"))[0]).toMatch(`done ${a * b} `);
    }
  });
});

// The worlds are those that the STATECRUNCHER manual lists, in sections 4.14 and 4.17.
describe("with every outcome", () => {
  const FORKS = `${V}<state id="m">${on("alpha", "a", set("v", 0))}
    <state id="a">${on("beta", "b1")}${on("beta", "b2")}</state>
    <state id="b1">${on("gamma", "c1")}${on("gamma", "c2")}</state>
    <state id="b2">${on("gamma", "c2")}${on("gamma", "c3")}</state>
    <state id="c1"/><state id="c3"/>
    <state id="c2">${on("delta", "d2")}${["1 + 1", 2, 3].map((n) => on("delta", "d3", digit(n))).join("")}
      ${on("delta", "d4")}</state>
    <state id="d2"><onentry>${digit(1)}</onentry></state><state id="d3"/>
    <state id="d4"><onentry>${digit(4)}</onentry></state></state>`;
  const racer = (id, actions, more) =>
    `<state id="${id}"><state id="${id}1">${on("alpha", `${id}2`, actions, more)}</state><state id="${id}2"/></state>`;

  test("forks make 2, 3 and 6 worlds, and a reset makes one", () => {
    const go = start(FORKS, "all");
    expect(go("beta")).toEqual(["b1 0", "b2 0"]);
    expect(go("gamma")).toEqual(["c1 0", "c2 0", "c3 0"]);
    expect(go("delta")).toEqual(["c1 0", "c3 0", "d2 1", "d3 2", "d3 3", "d4 4"]);
    expect(go("alpha")).toEqual(["a 0"]);
    expect(start(FORKS)("beta", "gamma", "delta")).toEqual(["c1 0"]);
  });

  test("a race gives a world for each winner", () => {
    const body = `${V}<parallel id="s">${on("beta", "s", set("v", 0))}${racer("a", digit(1))}${racer("b", digit(2))}</parallel>`;
    const go = start(body, "all");
    expect([go("alpha"), go("beta")]).toEqual([["a2 b2 12", "a2 b2 21"], ["a1 b1 0"]]);
    expect(start(body)("alpha")).toEqual(["a2 b2 12"]);
  });

  test("a race's winner shows in the events that it raises", () => {
    const go = start(
      `<parallel>${racer("a", '<raise event="gamma"/>')}${racer("b", '<raise event="delta"/>')}
      <state><state id="z1">${on("gamma", "z2")}${on("delta", "z3")}</state><state id="z2"/><state id="z3"/></state></parallel>`,
      "all",
    );
    expect(go("alpha")).toEqual(["a2 b2 z2", "a2 b2 z3"]);
  });

  test("the loser is dropped if its state is left or its guard falsified", () => {
    const leaver = (id, n) => `<state id="${id}">${on("alpha", "z", digit(n))}</state>`;
    const toOneTarget = `${V}<parallel>${leaver("a", 1)}${leaver("b", 2)}</parallel><state id="z"/>`;
    expect(start(toOneTarget, "all")("alpha")).toEqual(["z 1", "z 2"]);
    const toStart = `<parallel>${racer("a", "", `cond="In('b1')"`)}${racer("b", "", `cond="In('a1')"`)}</parallel>`;
    expect(start(toStart, "all")("alpha")).toEqual(["a1 b2", "a2 b1"]);
  });

  test("10,000 worlds are kept, and more are refused", () => {
    const prongs = Array.from({ length: 10 }, (_, n) => on("ten", "", digit(n))).join("");
    const go = start(
      `${V}<state id="a">${prongs}${on("two", "")}${on("two", "", set("v", -1))}</state>`,
      "all",
    );
    expect(go("ten", "ten", "ten", "ten")).toHaveLength(10_000);
    expect(() => go("two")).toThrow("more than 10,000 possible worlds");
  });
});
