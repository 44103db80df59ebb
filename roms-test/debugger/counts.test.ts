import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { FirstPass } from "../../engine/debugger/first-pass.ts";
import { Emulator } from "../../engine/emulator.ts";
import { ProfileRecorder } from "../../engine/profile/recorder.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { debugAtLoop, PROGRAMS } from "./programs.ts";

function measure(debug) {
  const covering = new FirstPass(debug, new CoverageRecorder(debug.emulator));
  const profiling = new FirstPass(debug, new ProfileRecorder(debug.emulator, debug.target.symbols));
  return () => ({
    coverage: { ...covering.recorder.coverage, seconds: covering.seconds },
    profile: { ...profiling.recorder.profile, seconds: profiling.seconds },
  });
}

const stepsOf = ({ coverage }) => coverage.instructions.reduce((sum, { count }) => sum + count, 0);

describe.each(PROGRAMS)("on $machine", (program) => {
  test("going to and fro counts what one run to the furthest step does", () => {
    const moves = fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(40)), { minLength: 8 });
    const property = fc.property(moves, (pairs) => {
      const [wandering, straight] = [debugAtLoop(program), debugAtLoop(program)];
      const [found, expected] = [measure(wandering), measure(straight)];
      let [position, furthest] = [0, 0];
      for (const [ahead, wanted] of pairs) {
        wandering.runTo({ kind: "step", count: ahead });
        position += ahead;
        furthest = Math.max(furthest, position);
        const back = Math.min(wanted, position);
        if (back > 0) wandering.runTo({ kind: "back", count: back });
        position -= back;
      }
      straight.runTo({ kind: "step", count: furthest });
      expect(stepsOf(found())).toBe(furthest);
      expect(found()).toEqual(expected());
    });
    fc.assert(property, { seed: 7, numRuns: 1 });
  });

  test("the steps after an edit in the past are new, and so are all to a counter that starts there", () => {
    const debug = debugAtLoop(program);
    const early = measure(debug);
    debug.runTo({ kind: "step", count: 30 });
    debug.runTo({ kind: "back", count: 20 });
    const late = measure(debug);
    debug.runTo({ kind: "step", count: 4 });
    expect([stepsOf(early()), stepsOf(late())]).toEqual([30, 4]);
    debug.editor.writeRegister(program.accumulator, 13);
    debug.runTo({ kind: "step", count: 7 });
    expect([stepsOf(early()), stepsOf(late())]).toEqual([37, 11]);
  });
});

test("time halted counts once", () => {
  const [found, expected] = [true, false].map((goesBack) => {
    const debug = new Debugger(new Emulator(identifyRom(demoFile("demo:pet"))));
    const counts = measure(debug);
    const after = (seconds) => ({ kind: "time", tick: debug.emulator.toTicks(seconds) });
    debug.runTo(after(2));
    if (goesBack) debug.goToTick(debug.emulator.toTicks(0.7));
    debug.runTo(after(3));
    return counts();
  });
  expect(expected.profile.haltedSeconds).toBeGreaterThan(0.5);
  expect(found).toEqual(expected);
});
