import { decode, encode } from "fast-png";
import { describe, expect, test } from "vitest";
import { readSourceFile } from "../../cli/source-files.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { Emulator } from "../emulator.ts";
import { queuePresses } from "../gestures.ts";
import { ReplayRecorder } from "../replay/recorder.ts";
import { demoFile, identifyRom } from "../rom.ts";
import { openState } from "../states/load.ts";
import { readState } from "../states/state.ts";
import { recordSpec } from "./record-spec.ts";
import { runSpec } from "./run-spec.ts";
import { readSpecs } from "./spec.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
const FRAME = '#include "roms-test/pokemon-mini/hardware/frame.inc"\n';
const IDLE = "done: jrs done";
/** Dots 0,0 and 1,1. */
const TWO_DOTS = `ld ba, #0x0201\nld [FRAME_BUFFER], ba\nld [br:PRC_MODE], #PRC_COPY\n${IDLE}`;
/** A gives 1 kHz for 0.25 s. */
const BEEPER = `
  ld [br:TMR1_OSC], #FEED_OSC3
  ld [br:TMR3_SCALE], #SCALE_LOW_ON
  ld ba, #1999
  ld [TMR3_PRESET], ba
  ld [br:TMR3_PIVOT + 1], #3
  ld [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
  again: await IRQ_ACT3, KEY_A
  ld [br:IRQ_ACT3], #KEY_A
  report #1
  ld [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
  ld [br:AUD_VOL], #3
  await TMR256_COUNT, 64
  ld [br:AUD_VOL], #0
  jrs again`;

/** `program` is a demo's name or the code of a Pokémon mini test ROM. Steps start at line 3. */
function run(program, steps, disk = new Map(), options = {}) {
  const rom = program.startsWith("demo:") ? program : "{ as88: test.s }";
  const text = `rom: ${rom}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
  const files = {
    read: (name) => ({ name, bytes: disk.get(name) ?? raise(name) }),
    exists: (name) => disk.has(name),
    sourceFinder: () => (path) => (path === "test.s" ? { path } : undefined),
    findByHash: () => undefined,
    readSource: (name, from) =>
      from === undefined ? { name, bytes: bytesOf(FRAME + program) } : readSourceFile(name, from),
    writePng: (name, bytes) => disk.set(name, bytes),
  };
  return runSpec(readSpecs({ name: "a.test.yaml", bytes: bytesOf(text) })[0], files, options).outcome;
}

function raise(name) {
  throw new InputError(`No ${name}`);
}

function picture(dark, width = 96, height = 64) {
  const data = new Uint8Array(width * height).fill(255);
  for (const [x, y] of dark) data[y * width + x] = 0;
  return encode({ width, height, data, channels: 1 });
}

const PASSED = { kind: "passed" };

describe("the screen", () => {
  const disk = () =>
    new Map([
      [
        "right.png",
        picture([
          [0, 0],
          [1, 1],
        ]),
      ],
      [
        "wrong.png",
        picture([
          [0, 0],
          [5, 2],
        ]),
      ],
      ["corner.png", picture([[0, 0]], 3, 2)],
    ]);

  test("matches a picture, or a region of either size", () => {
    const steps = [
      "until: { screen: right.png, within: 1 }",
      "expect: { screen: { png: corner.png, region: [1, 1, 3, 2] } }",
      "expect: { screen: { png: wrong.png, region: [0, 0, 96, 1] } }",
    ];
    expect(run(TWO_DOTS, steps, disk())).toEqual(PASSED);
  });

  test("a difference gives its place and time, three pictures, the last instructions and a state", () => {
    const outcome = run(TWO_DOTS, ["wait: 0.75", "expect: { screen: wrong.png }"], disk());
    expect(outcome).toMatchObject({
      line: 4,
      at: 0.75,
      found: "2 of 6144 dots differ, the first at 1,1",
      notes: [],
    });
    const { attachments } = outcome;
    expect(decode(attachments["expected.png"]).data).toEqual(decode(disk().get("wrong.png")).data);
    expect(decode(attachments["actual.png"]).data).toEqual(decode(disk().get("right.png")).data);
    expect(decode(attachments["difference.png"]).data.slice(3 * 97, 3 * 98)).toEqual(
      Uint8Array.of(230, 30, 60),
    );
    expect(attachments["instructions.txt"]).toMatch(/^0\.7499\d+ .*\(done\) +JRS/m);
    expect(readState({ name: "state.png", bytes: attachments["state.png"] }).header.seconds).toBe(0.75);
  });

  test("an update rewrites only the pictures that are wrong or missing", () => {
    const files = disk();
    const right = files.get("right.png");
    const steps = [
      "wait: 0.5",
      ...["right", "wrong", "new"].map((name) => `expect: { screen: ${name}.png }`),
    ];
    expect(run(TWO_DOTS, steps, files, { update: true })).toEqual(PASSED);
    expect(files.get("right.png")).toBe(right);
    expect(run(TWO_DOTS, steps, files)).toEqual(PASSED);
  });

  test.for([
    [2, "passed"],
    [undefined, "failed"],
  ])("a dot that flickers averages to grey: tolerance %s has %s", ([tolerance = 0, kind]) => {
    const flicker = `ld [br:PRC_RATE], #8\nld [br:PRC_MODE], #PRC_COPY\nld hl, #FRAME_BUFFER
      again: await IRQ_ACT1, IRQ1_COPY\nld [br:IRQ_ACT1], #0xff\nxor [hl], #1\njrs again`;
    const grey = new Map([
      ["grey.png", encode({ width: 1, height: 1, data: Uint8Array.of(126), channels: 1 })],
    ]);
    const check = `expect: { screen: { png: grey.png, region: [0, 0, 1, 1], over: 2, tolerance: ${tolerance} } }`;
    expect(run(flicker, ["wait: 0.5", check], grey).kind).toBe(kind);
  });
});

describe("each expectation passes and fails", () => {
  const CALLS = `
    ld b, #3\ncars work\nld b, #10\ncars work\nld hl, #0x1234\nld [RESULTS], hl\n${IDLE}
    work: djr nz, work\nret`;

  test.for([
    [
      CALLS,
      'memory: { at: "memory:0x1800", equals: [0x34, 0x12] }',
      "[0x34, 0x12]",
      "[0x34, 0x13]",
      /\[0x34, 0x12\]/,
    ],
    [CALLS, "memory: { at: RESULTS, size: 2, equals: 0x1234 }", "0x1234", "0x1235", /^4660 \(0x1234\)$/],
    [CALLS, "memory: { at: RESULTS+1, mask: 0xf0, between: [16, 17] }", "[16,", "[17,", /^16/],
    [CALLS, 'memory: [{ at: 0x1800, equals: "34 12 00" }]', '00"', '01"', /0x00\]/],
    [CALLS, "registers: { h: 0x12, pc: done }", "done", "work", /^\d+/],
    [CALLS, "signals: { halt: 0 }", "0", "1", /^0$/],
    // Three of its four lines run.
    ["nop\nnop\ndone: jrs done\nnop", "coverage: { lines: 75 }", "75", "76", /^75.*3 of 4/],
    // Ten DJRs of 4 cycles, and a RET of 4.
    [CALLS, "routine: { name: work, maxCycles: 44 }", "44", "43", /^44 cycles/],
    ["demo:pda", "serial: PDA demo", "demo", "game", /Pocketcore PDA demo/],
    ["demo:pda", 'serial: { contains: "\\n", times: 2, lacks: FAIL }', "2", "3", /echoed/],
  ])("case %#", ([program, right, part, replacement, found]) => {
    expect(run(program, ["wait: 0.3", `expect: { ${right} }`])).toEqual(PASSED);
    expect(run(program, ["wait: 0.3", `expect: { ${right.replace(part, replacement)} }`]).found).toMatch(
      found,
    );
  });

  test.for([
    ["tone: { hertz: 1000, seconds: 0.25, tolerance: 0.02 }", undefined],
    ["tone: 1050", /^1000\.0 Hz for 0\.2\d+ s/],
    ["tone: { hertz: 1000, seconds: 0.3 }", /^1000\.0 Hz for 0\.2\d+ s/],
    ["silence: 0.1", /^1000\.0 Hz/],
  ])("%s, after a key that beeps", ([check, found]) => {
    const outcome = run(BEEPER, [
      "wait: 0.2",
      "expect: { silence: 0.1 }",
      "press: a",
      `expect: { ${check} }`,
    ]);
    if (found === undefined) expect(outcome).toEqual(PASSED);
    else expect(outcome).toMatchObject({ line: 6, found: expect.stringMatching(found) });
  });

  test("one beep does not meet two expectations", () => {
    const steps = ["wait: 0.2", "press: a", "expect: { tone: 1000 }", "expect: { tone: 1000 }"];
    expect(run(BEEPER, steps)).toMatchObject({ line: 6, found: "no tone" });
  });
});

describe("steps", () => {
  const keysAre = (bits) => `expect: { memory: { at: KEY_PAD, equals: ${bits} } }`;

  test("keys are pressed, held and released, and two presses in a row stay two", () => {
    const steps = [
      "wait: 0.2",
      "hold: [b, up]",
      keysAre(0xf5),
      "release: [b, up]",
      "press: { keys: a, hold: 0.3 }",
    ];
    steps.push("press: a", keysAre(0xff), "expect: { memory: { at: RESULTS, equals: [1, 1, 1] } }");
    expect(run(BEEPER, steps)).toMatchObject({ at: 0.7, found: "[0x01, 0x01, 0x00]" });
  });

  test("a write, a save, a load and a reset", () => {
    const holds = (value) => `expect: { memory: { at: 0x1500, equals: ${value} } }`;
    const steps = [
      "wait: 0.2",
      "write: { at: 0x1500, value: 7 }",
      "save: s.png",
      "reset",
      "until: { reaches: main }",
    ];
    expect(run(IDLE, [...steps, holds(0), "load: s.png", holds(7)])).toEqual(PASSED);
  });

  test("until gives up at its limit, and looks for serial text only after its last match", () => {
    const prompt = "until: { serial: ping, within: 0.25 }";
    const steps = ["until: { serial: echoed }", "serial: ping", prompt, prompt];
    expect(run("demo:pda", steps)).toMatchObject({
      line: 6,
      expected: expect.stringMatching(/within 0.25 s$/),
    });
  });

  test("a replay runs to its end", () => {
    const emulator = new Emulator(identifyRom(demoFile("demo:mini")));
    const recorder = new ReplayRecorder(emulator);
    emulator.queue({ kind: "key", key: "a", down: true }, emulator.toTicks(0.3));
    emulator.runFor(0.6);
    const disk = new Map([["r.pcreplay", recorder.finish()]]);
    expect(run("demo:mini", ["replay: r.pcreplay", "save: end.png"], disk)).toEqual(PASSED);
    const { machine } = openState(readState({ name: "end.png", bytes: disk.get("end.png") }));
    expect(machine.processor.instructions).toBe(emulator.machine.processor.instructions);
  });
});

test.for([
  ["halt", /halt that nothing can end/],
  [".db 0xfe", /undefined opcode/],
  [IDLE, /screen is blank/],
])("a failure names what is wrong with `%s`", ([code, note]) => {
  expect(run(code, ["until: { signals: { rumble: 1 }, within: 2 }"]).notes.join("\n")).toMatch(note);
});

test.for([
  ["demo:mini", "a"],

  ["demo:pda", "1"],
])("a recorded play-through of %s passes, and fails without its key", ([demo, key]) => {
  const emulator = new Emulator(identifyRom(demoFile(demo)));
  emulator.runFor(0.7);
  const finish = recordSpec(emulator, () => {});
  queuePresses(emulator, [{ key, at: 1 / 3, hold: 0.1 }]);
  emulator.runFor(0.9);
  const outcomeOf = (text) => runSpec(readSpecs({ name: "a", bytes: bytesOf(text) })[0], {}).outcome.kind;
  expect([outcomeOf(finish()), outcomeOf(finish().replace(/hold:/, "release:"))]).toEqual([
    "passed",
    "failed",
  ]);
});

test("a halt that a key can end is not called endless", () => {
  const code = "ld [br:IRQ_PRI2], #0x0c\nld [br:IRQ_ENA3], #KEY_C\nld sc, #0\nhalt";
  expect(run(code, ["wait: 0.5", "expect: { signals: { rumble: 1 } }"]).notes).toEqual([
    "The screen is blank.",
  ]);
});

describe("a mistake is given its line and a suggestion", () => {
  function refusal(steps) {
    try {
      const { message, hint } = run(IDLE, ["wait: 0", ...steps]);
      return `${message} ${hint}`;
    } catch (error) {
      return `${error.message} ${error.hint}`;
    }
  }

  test.for([
    [["wiat: 2"], /:4: "wiat" is not a known key. Did you mean "wait"/],
    [["expect:\n      scren: a.png"], /:5: "scren" .* "screen"/],
    [["expect: { memory: { at: 1, equal: 2 } }"], /:4: "equal" .* "equals"/],
    [["press: { key: a }"], /:4: "key" .* "keys"/],
    [["wait: soon"], /:4: steps.wait is wrong/],
    [["wait: 1\n    press: a"], /:4: steps must each do exactly one thing/],
    [["expect: {}"], /:4: steps.expect expects nothing/],
    [["until: { within: 1 }"], /:4: steps.until waits for nothing/],
    [["press: start"], /:4: .* no key called "start"/],
    [
      ["expect: { memory: { at: RESULT, equals: 1 } }"],
      /:4: .* no symbol called "RESULT". Did you mean "RESULTS"/,
    ],
    [["drive: { rumble: 1 }"], /:4: .* is an output/],
    [["wait: 1e30"], /:4: .* longer than this machine can run/],
    [["wait: [1"], /:\d: this is not YAML/],
    [[`wait: ${"[".repeat(100_000)}`], /nested too deeply/],
    [[`${"- ".repeat(80)}wait`], /nested too deeply/],
  ])("%#", ([steps, message]) => {
    expect(refusal(steps)).toMatch(message);
  });
});

test("a change at the very instant of a mark is an edge", () => {
  const falls = '{ signal: [{ name: key-a, wave: "10" }] }';
  const steps = ["wait: 0.1", "mark", "hold: a", "wait: 0.01"];
  expect(run(IDLE, [...steps, `expect: { diagram: ${falls} }`])).toEqual(PASSED);
  expect(run(IDLE, [...steps, `expect: { never: ${falls} }`]).kind).toBe("failed");
});
