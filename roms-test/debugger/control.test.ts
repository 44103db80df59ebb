import { describe, expect, it } from "vitest";
import { FAULT_KINDS } from "../../engine/debugger/faults.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { debugAtLoop, PROGRAMS } from "./programs.ts";

describe.each(PROGRAMS)("the debugger on $machine", (program) => {
  function start(options) {
    const session = debugAtLoop(program, options);
    const go = (goal = { kind: "continue" }) => session.runTo(goal, 0.5);
    return {
      session,
      go,
      where: (goal) => go(goal).place.symbol,
      counter: () => session.evaluate("[counter]"),
      stack: () => session.callStack.slice(0, 3).map(({ symbol }) => symbol.replace(/\+.*/, "")),
    };
  }

  it("steps in, over and out, forwards and back", () => {
    const { session, where, counter, stack } = start();
    expect([where({ kind: "over" }), counter()]).toEqual(["again", 2]);
    expect(where({ kind: "step", count: 2 })).toBe("outer");
    expect(where({ kind: "cursor", at: "store" })).toBe("store");
    expect(stack()).toEqual(["store", "outer", "loop"]);
    expect([where({ kind: "out" }), counter()]).toEqual(["second", 3]);
    expect([where({ kind: "back", count: 2 }), counter()]).toEqual(["store", 2]);
    expect(stack()).toEqual(["store", "outer", "loop"]);
    session.runTo({ kind: "back-out" });
    expect([where({ kind: "back-out" }), counter()]).toEqual(["loop", 2]);
    expect(session.runTo({ kind: "back", count: 10_000_000 })).toMatchObject({ reason: "start", tick: 0 });
  });

  it("breaks on conditions, counts and once, and runs back to a breakpoint", () => {
    const { session, go, counter } = start();
    const { breakpoints } = session;
    const once = breakpoints.add({ kind: "execute", at: "inner", once: true });
    const counted = breakpoints.add({ kind: "execute", at: "second", fromHit: 3 });
    const conditional = breakpoints.add({ kind: "execute", at: "store", condition: "[counter] % 5 == 3" });
    const next = (goal) => [go(goal).hits?.[0].id, counter()];
    expect([next(), next(), next(), next()]).toEqual([
      [once.id, 0],
      [conditional.id, 3],
      [counted.id, 5],
      [counted.id, 7],
    ]);
    const back = { kind: "reverse" };
    expect([next(back), next(back), go(back).reason]).toEqual([
      [counted.id, 5],
      [conditional.id, 3],
      "start",
    ]);
    expect([next(), next()]).toEqual([
      [conditional.id, 3],
      [counted.id, 5],
    ]);
    expect(breakpoints.list.map(({ hits }) => hits)).toEqual([3, 1]);
  });

  it("watches memory, registers and sequences", () => {
    const { session, go, counter } = start();
    const until = (spec) => {
      const { id } = session.breakpoints.add(spec);
      const stop = go();
      session.breakpoints.remove(id);
      return stop;
    };
    const access = { write: true, address: session.evaluate("counter"), size: 1, value: 3 };
    expect(until({ kind: "write", at: "counter", condition: "value == 3" }).hits[0]).toMatchObject({
      address: session.evaluate("store"),
      access,
    });
    expect(until({ kind: "read", at: "counter" }).hits[0].access).toEqual({ ...access, write: false });
    expect(until({ kind: "register", register: program.accumulator }).place.symbol).toBe("store");
    until({ kind: "condition", condition: "[counter] > 5" });
    expect(counter()).toBe(6);
    until({ kind: "change", at: "counter" });
    expect(counter()).toBe(7);
    const after = [
      { kind: "execute", at: "again" },
      { kind: "execute", at: "second" },
    ];
    expect([until({ kind: "execute", at: "store", after }).place.symbol, counter()]).toEqual(["store", 9]);
  });

  it("knows who last wrote, beyond the history too", () => {
    const { session, go, counter } = start({ historyRows: 3 });
    go({ kind: "over", count: 4 });
    const before = stateSha1(session.emulator.machine);
    expect(session.lastWrite("counter").row).toMatchObject({ symbol: "store", accesses: [{ value: 4 }] });
    expect(session.lastWrite("0x20 + output").by).toBe(
      program.machine === "pokemon-mini" ? "program" : "nothing",
    );
    expect(stateSha1(session.emulator.machine)).toBe(before);
    expect([go({ kind: "last-write", at: "counter" }).place.symbol, counter()]).toEqual(["store", 3]);
    session.editor.writeMemory(session.target.data.name, session.evaluate("counter"), [9]);
    expect(session.lastWrite("counter").by).toBe("debugger");
  });

  it("replays edits and raised interrupts, and drops the future at an edit", () => {
    const { session, go, counter } = start();
    const { editor, target, history, emulator } = session;
    const origin = target.now;
    go({ kind: "over" });
    editor.writeMemory(target.data.name, session.evaluate("counter"), [10]);
    session.raiseInterrupt(program.interrupt);
    go({ kind: "interrupt" });
    expect(session.callStack[0].enteredBy).toBe("interrupt");
    expect(go({ kind: "out" }).place.symbol).toBe("again");
    const { tick } = go({ kind: "over", count: 2 });
    const [hash, rows] = [stateSha1(emulator.machine), history.end];
    const [entry] = session.viewHistory({ interruptsOnly: true, first: history.rowAt(origin) }).items(0, 1);
    expect([counter(), entry.text]).toEqual([12, program.interrupt]);

    expect(session.goToRow(entry.row).place.symbol).toBe("again");
    session.goToTick(origin);
    go({ kind: "time", tick });
    expect([stateSha1(emulator.machine), history.end]).toEqual([hash, rows]);

    session.goToTick(origin);
    editor.writeRegister(program.accumulator, 7);
    expect(history.tickOf(history.end - 1)).toBeLessThan(origin);
    go({ kind: "over", count: 3 });
    expect(counter()).toBe(4);
  });

  it("binds files to addresses, and passes each value once", () => {
    const { session, go } = start();
    const written = [];
    session.editor.jump(session.evaluate("port"));
    session.bind({ address: session.evaluate("input"), values: [3, 1, 4] });
    session.bind({ address: session.evaluate("output"), append: (value) => written.push(value) });
    go({ kind: "step", count: 6 });
    go({ kind: "back", count: 4 });
    expect(session.evaluate("[output]")).toBe(3);
    go({ kind: "step", count: 10 });
    expect(written).toEqual([3, 1, 4, 0]);
  });

  it("dumps, loads and freezes memory at a hit", () => {
    const dumped = [];
    const files = { read: () => Uint8Array.of(5), append: (_, bytes) => dumped.push(...bytes) };
    const { session, go, counter } = start({ files });
    const [space, at] = [session.target.data.name, session.evaluate("counter")];
    const dump = { kind: "dump", space, range: { start: at, length: 1 }, file: "out" };
    const load = { kind: "load", space, start: at, file: "in" };
    session.breakpoints.add({ kind: "execute", at: "second", actions: [dump, load], goOn: true });
    go({ kind: "over", count: 3 });
    expect([dumped, counter()]).toEqual([[1, 7], 6]);
    const set = { kind: "set", space, start: at, cells: [2] };
    session.breakpoints.add({ kind: "write", at, actions: [set], goOn: true });
    go({ kind: "over", count: 2 });
    expect(counter()).toBe(2);
  });

  it.each([
    ["undefined", "illegal"],
    ["unmapped", "wild"],
    ["stack", "deep"],
  ])("stops on an %s fault", (kind, label) => {
    const { session, go } = start();
    session.stopOnFaults([kind], kind === "stack" ? session.evaluate("sp") - 30 : undefined);
    expect(go({ kind: "over", count: 4 }).reason).toBe("done");
    session.editor.jump(session.evaluate(label));
    const stop = go();
    // The bare board ends a program that has no handler.
    if (stop.reason === "exit")
      expect([program.machine, stop.crash]).toEqual(["arm720t", expect.any(String)]);
    else
      expect([stop.fault.kind, session.target.place(stop.fault.address).symbol]).toEqual([
        kind,
        expect.stringContaining(label),
      ]);
  });

  it("finds no fault in a sound program from power-on, and finds its stack running into a variable", () => {
    const { session, go } = start();
    session.goToTick(0);
    session.stopOnFaults(FAULT_KINDS);
    expect(go({ kind: "cursor", at: "leave" }).reason).toBe("done");
    const value = session.evaluate("sp") - 24;
    session.setSymbols(undefined, [{ name: "victim", kind: "variable", value, size: 4 }]);
    session.editor.jump(session.evaluate("deep"));
    expect(go().fault.kind).toBe("stack");
    expect(session.target.symbols.describeData(session.evaluate("sp"))).toMatch(/^victim/);
  });

  it("stops on a read of RAM that was never written", () => {
    const { session, go } = start();
    const input = session.evaluate("input");
    session.stopOnFaults(["uninitialised"]);
    expect(go({ kind: "over", count: 4 }).reason).toBe("done");
    session.editor.jump(session.evaluate("port"));
    const biosClearsRam = program.machine === "pokemon-mini";
    expect(go().fault?.access.address).toBe(biosClearsRam ? undefined : input);
    session.editor.writeMemory(session.target.data.name, input, [0]);
    expect(go({ kind: "step", count: 9 }).reason).toBe("done");
  });

  it("filters, searches and folds the history, and keeps to trace areas", () => {
    const { session, go } = start();
    const { history, target } = session;
    history.clear();
    go({ kind: "over", count: 20 });
    const folded = session.viewHistory({ foldLoops: true });
    const round = history.end / 10;
    expect(folded.length).toBe(2 * round + 1);
    expect(folded.items(round, 1)).toEqual([
      { kind: "fold", row: round, end: 9 * round, rounds: 8, rowsPerRound: round },
    ]);
    const writes = session.viewHistory({ writes: { start: session.evaluate("counter"), length: 1 } });
    expect(writes.length).toBe(20);
    const all = session.viewHistory();
    const found = all.search({ text: "STORE" }, -1);
    expect(all.items(found - 1, 2)).toMatchObject([
      { registers: { [target.inspector.registers[0].name]: expect.any(Number) } },
      { symbol: "store", accesses: [{ write: true, value: 1 }] },
    ]);

    history.clear();
    history.areas = [{ start: session.evaluate("store"), length: 1 }];
    session.breakpoints.add({
      kind: "execute",
      at: "second",
      fromHit: 3,
      actions: [{ kind: "stop-history" }],
      goOn: true,
    });
    go({ kind: "over", count: 20 });
    expect(history.end).toBe(5);
  });

  it.each([
    ["start", 0],
    ["middle", 10],
  ])("puts a break at the %s of the history", (position, index) => {
    const { session, go } = start({ historyRows: 20 });
    session.runner.triggerPosition = position;
    session.breakpoints.add({ kind: "execute", at: "second", fromHit: 4 });
    const { hits } = go();
    expect(session.viewHistory().items(index, 1)).toMatchObject([{ symbol: "second", tick: hits[0].tick }]);
  });
});

it("keeps a breakpoint to its own bank", () => {
  const session = debugAtLoop(PROGRAMS[0]);
  session.breakpoints.add({ kind: "execute", at: "third_bank" });
  const spinIn = (label) => {
    session.editor.jump(session.evaluate(label));
    return [session.runTo({ kind: "step", count: 5 }).reason, session.evaluate("pc")];
  };
  expect([spinIn("second_bank"), spinIn("third_bank")]).toEqual([
    ["done", 0x8000],
    ["breakpoint", 0x8000],
  ]);
});
