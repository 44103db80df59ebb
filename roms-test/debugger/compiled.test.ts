import { expect, it } from "vitest";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { FirstPass } from "../../engine/debugger/first-pass.ts";
import { Emulator } from "../../engine/emulator.ts";
import { ProfileRecorder } from "../../engine/profile/recorder.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { seeded } from "../../engine/seeded-random.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { KEEN_TUNING, SEEDS } from "../support/lockstep.ts";

const HISTORY_ROWS = 20_000;

function anyRow({ history }, random) {
  return history.first + random(history.end - history.first);
}

/** What a user might do next. Each gives what the user would see of it. */
const MOVES = [
  (debug, random, seconds) => debug.runTo({ kind: "continue" }, (seconds * (1 + random(10))) / 10),
  (debug, random, seconds) => {
    const at = debug.history.addressOf(anyRow(debug, random));
    const { id } = debug.breakpoints.add({ kind: "execute", at, fromHit: 1 + random(20) });
    const seen = [debug.runTo({ kind: "continue" }, seconds), debug.breakpoints.get(id).hits];
    debug.breakpoints.remove(id);
    return seen;
  },
  (debug, random, seconds) =>
    debug.runTo({ kind: "cursor", at: debug.history.addressOf(anyRow(debug, random)) }, seconds),
  (debug, random) => debug.goToRow(anyRow(debug, random)),
  (debug, random) => debug.runTo({ kind: "back", count: 1 + random(100) }),
];

function debugAtRandom(name, seconds, seed, tuning) {
  const emulator = new Emulator(identifyRom(demoFile(name)));
  emulator.useCompiler(tuning);
  const debug = new Debugger(emulator, { historyRows: HISTORY_ROWS });
  const covering = new FirstPass(debug, new CoverageRecorder(emulator));
  const profiling = new FirstPass(debug, new ProfileRecorder(emulator, debug.target.symbols));
  const random = seeded(seed);
  const looks = [];
  debug.runTo({ kind: "continue" }, seconds);
  for (let turn = 0; turn < 3 * MOVES.length; turn++) {
    const seen = MOVES[turn % MOVES.length](debug, random, seconds);
    const rows = Array.from({ length: 20 }, () => debug.history.read(anyRow(debug, random)));
    looks.push({
      seen,
      rows,
      end: debug.history.end,
      calls: debug.callStack,
      state: stateSha1(emulator.machine),
    });
  }
  const { instructions, compiler } = emulator.machine.processor;
  return {
    results: { looks, coverage: covering.recorder.coverage, profile: profiling.recorder.profile },
    tracedShare: (compiler?.tracer?.compiler.compiledInstructions ?? 0) / instructions,
  };
}

it.for([
  ["demo:mini", 0.5],
  ["demo:pda", 0.02],
])(
  "debugs and measures %s the same, compiled and interpreted",
  { timeout: SEEDS * 10_000 },
  ([name, seconds]) => {
    for (let seed = 1; seed <= SEEDS / 3; seed++) {
      const compiled = debugAtRandom(name, seconds, seed, KEEN_TUNING);
      expect(compiled.results, `seed ${seed}`).toEqual(debugAtRandom(name, seconds, seed, undefined).results);
      expect(compiled.tracedShare).toBeGreaterThan(0.5);
    }
  },
);
