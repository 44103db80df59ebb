import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { openHostDirectory } from "../../../cli/run/host-directory.ts";
import { scratchFolder } from "../../../roms-test/support/command.ts";
import { runUntil } from "../../kit/run-loop.ts";
import { restoreSnapshot, takeSnapshot } from "../../kit/snapshot.ts";
import { Arm720tBoard } from "./board.ts";
import { RAM_BYTES, TICKS_PER_SECOND } from "./program.ts";

const [OPEN, CLOSE, WRITEC, WRITE0, WRITE, READ, READC, ISERROR, ISTTY, SEEK] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];
const [FLEN, TMPNAM, REMOVE, CLOCK, TIME, SYSTEM, ERRNO] = [0x0c, 0x0d, 0x0e, 0x10, 0x11, 0x12, 0x13];
const [CMDLINE, HEAPINFO, EXIT, EXIT_EXTENDED, ELAPSED, TICKFREQ] = [0x15, 0x16, 0x18, 0x20, 0x30, 0x31];
const APPLICATION_EXIT = 0x20026;
const [ARM_CALL, THUMB_CALL, BLOCK, TEXT] = [0x8000, 0x8005, 0x9000, 0xa000];

const bytesOf = (words) => new Uint8Array(Uint32Array.from(words).buffer);

function boardWith(code, host, address = 0x8000) {
  return new Arm720tBoard(
    { segments: [{ address, bytes: bytesOf(code) }], entry: address, end: 0x8123 },
    host,
  );
}

/** Makes semihosting calls as a program would. */
function caller(host, entry = ARM_CALL) {
  const board = boardWith([0xef123456, 0xdfab], host);
  const [memory] = board.spaces;
  const streams = ["", ""];
  board.serial.add((byte, isError) => {
    streams[Number(isError)] += String.fromCharCode(byte);
  });
  const put = (address, bytes) => {
    for (const [index, byte] of bytes.entries()) memory.poke(address + index, byte);
    return address;
  };
  const get = (address, length) => Uint8Array.from({ length }, (_, index) => memory.peek(address + index));
  const text = (value) => put(TEXT, Buffer.from(`${value}\0`));
  const call = (number, parameters = 0) => {
    board.processor.r.set([number, Array.isArray(parameters) ? put(BLOCK, bytesOf(parameters)) : parameters]);
    board.processor.jump(entry);
    board.processor.execute();
    return board.processor.r[0];
  };
  return {
    board,
    streams,
    call,
    text,
    open: (name, mode) => call(OPEN, [text(name), mode, name.length]),
    textAt: (length) => Buffer.from(get(TEXT, length)).toString(),
    wordsAt: (address, count) => [...new Uint32Array(get(address, 4 * count).buffer)],
  };
}

it.each([ARM_CALL, THUMB_CALL])("writes to both console streams from the call at %d", (entry) => {
  const { board, call, open, text, streams } = caller({}, entry);
  call(WRITEC, text("ab"));
  call(WRITE0, text("cd"));
  const [output, errors] = [open(":tt", 4), open(":tt", 8)];
  expect([call(WRITE, [output, text("efg"), 2]), call(WRITE, [errors, text("oops"), 4])]).toEqual([0, 0]);
  expect(streams).toEqual(["acdef", "oops"]);
  expect([call(ISTTY, [output]), call(SEEK, [output, 0]), call(ISERROR, [-1]), call(ISERROR, [1])]).toEqual([
    1, -1, 1, 0,
  ]);
  expect(board.processor.codeAddress).toBe(entry === ARM_CALL ? 0x8004 : 0x8006);
});

it("waits for serial input, or asks the host for it", () => {
  const waiting = caller();
  waiting.call(READC);
  expect(waiting.board.processor.idle).toBe(true);
  waiting.board.apply({ kind: "serial", bytes: Buffer.from("hey") });
  runUntil(waiting.board, waiting.board.cycles + 1);
  expect(waiting.board.processor.r[0]).toBe(0x68);
  expect([waiting.call(READ, [waiting.open(":tt", 0), TEXT, 10]), waiting.textAt(2)]).toEqual([8, "ey"]);
  expect(() => waiting.board.apply({ kind: "serial", bytes: new Uint8Array(2 ** 20 + 1) })).toThrow(
    "at most 1 MiB",
  );

  const ended = caller({ readConsole: () => new Uint8Array() });
  expect([ended.call(READC), ended.call(READ, [ended.open(":tt", 0), TEXT, 10])]).toEqual([-1, 10]);
});

it("tells the time from the emulated clock and the date input", () => {
  const { board, call, wordsAt } = caller();
  board.scheduler.clock.now = 200.5 * TICKS_PER_SECOND;
  call(ELAPSED, BLOCK);
  expect(wordsAt(BLOCK, 2)).toEqual([200.5 * TICKS_PER_SECOND - 2 ** 32, 1]);
  expect([call(CLOCK), call(TICKFREQ), call(TIME)]).toEqual([
    20_050,
    TICKS_PER_SECOND,
    Date.UTC(2000, 0) / 1000 + 200,
  ]);
  board.apply({ kind: "date", secondsSince2000: 86_400 });
  expect(call(TIME)).toBe(Date.UTC(2000, 0, 2) / 1000);
});

it("quotes arguments, and stops a program that has no room for them", () => {
  const { board, call, textAt, wordsAt } = caller({ arguments: ["a", "b c", "", '"d"'] });
  const expected = `program a "b c" "" '"d"'`;
  expect([call(CMDLINE, [TEXT, 255]), wordsAt(BLOCK + 4, 1)]).toEqual([0, [expected.length]]);
  expect(textAt(expected.length + 1)).toBe(`${expected}\0`);
  call(CMDLINE, [TEXT, expected.length]);
  expect(board.crash).toBe("the arguments are longer than the program has room for");
  expect(() => caller({ arguments: [`it's "so"`] })).toThrow("both kinds of quote");
});

it("puts the heap after the program and the stack at the top", () => {
  const { call, wordsAt } = caller();
  call(HEAPINFO, [TEXT]);
  expect(wordsAt(TEXT, 4)).toEqual([0x9000, 56 << 20, 64 << 20, 56 << 20]);
});

it.each([
  [EXIT, APPLICATION_EXIT, 0],
  [EXIT, 0x20023, 1],
  [EXIT_EXTENDED, [APPLICATION_EXIT, 0x107], 7],
])("exits (%#), runs no further, and starts again on a reset", (number, parameters, status) => {
  const { board, call } = caller();
  call(number, parameters);
  expect([board.exitStatus, board.crash, runUntil(board, 1000)]).toEqual([status, undefined, "exit"]);
  board.apply({ kind: "reset" });
  expect([board.exitStatus, board.processor.idle, board.processor.codeAddress]).toEqual([
    undefined,
    false,
    0x8000,
  ]);
});

it("refuses host commands, files without a folder, and bad handles and lengths", () => {
  const { call, open, text, textAt } = caller();
  const failure = (result) => [result, call(ERRNO)];
  expect(failure(call(SYSTEM, [text("true"), 4]))).toEqual([-1, 88]);
  expect(failure(open("file", 4))).toEqual([-1, 13]);
  expect(failure(call(CLOSE, [0]))).toEqual([-1, 9]);
  expect(failure(call(REMOVE, [text("file"), 4]))).toEqual([-1, 13]);
  expect(failure(call(WRITE, [open(":tt", 0), TEXT, 3]))).toEqual([3, 9]);
  expect(failure(call(WRITE, [open(":tt", 4), TEXT, RAM_BYTES + 1]))).toEqual([RAM_BYTES + 1, 14]);
  expect(failure(open(":tt", 12))).toEqual([-1, 22]);
  for (let handle = 3; handle <= 32; handle++) expect(open(":tt", 0)).toBe(handle);
  expect(failure(open(":tt", 0))).toEqual([-1, 24]);
  expect([call(TMPNAM, [TEXT, 9, 16]), textAt(5)]).toEqual([0, "tmp9\0"]);
});

it("carries on with an open file after a snapshot, without truncating it again", () => {
  const folder = scratchFolder();
  const [first, second] = [0, 1].map(() => caller({ hostDirectory: openHostDirectory(folder) }));
  const handle = first.open("log", 4);
  first.call(WRITE, [handle, first.text("one "), 4]);
  restoreSnapshot(second.board, takeSnapshot(first.board));
  second.call(WRITE, [handle, second.text("two"), 3]);
  expect([second.call(FLEN, [handle]), readFileSync(join(folder, "log"), "utf8")]).toEqual([7, "one two"]);
  for (const { call } of [first, second]) expect(call(CLOSE, [handle])).toBe(0);
});

it.each([
  [[0xe7f000f0], "undefined instruction with no handler at 0x00008000: .word 0xE7F000F0"],
  [[0xef000000], "software interrupt with no handler at 0x00008000: svc 0x0"],
  [[0xe58d0000], "data abort at 0x00008000: str r0, [sp] uses 0x04000000, which is outside RAM"],
  [[0xe1a0e00f, 0xe1a0f000], "prefetch abort at 0x00000000: there is no code there, and LR is 0x00008008"],
  [[0xe1a0f00d], "prefetch abort at 0x04000000: there is no code there, and LR is 0x00000000"],
  [
    [0xe3a00001, 0xee010f10, 1, 1],
    "prefetch abort at 0x00008010: there is no code there, and LR is 0x00000000",
  ],
])("reports a crash (%#)", (code, message) => {
  const board = boardWith(code);
  expect([runUntil(board, 1000), board.exitStatus, board.crash]).toEqual(["exit", 1, message]);
});

it("enters a handler that the program has, unless it only branches to itself", () => {
  const [skipVector, undefinedWord] = [0xea000000, 0xe7f000f0];
  const crashWith = (handler) => {
    const board = boardWith([skipVector, handler, undefinedWord, 0xeafffffe], {}, 0);
    runUntil(board, 1000);
    return board.crash;
  };
  expect(crashWith(0xe1b0f00e)).toBeUndefined(); // movs pc, lr
  expect(crashWith(0xeafffffe)).toContain("undefined instruction with no handler");
});

it("survives random code and random calls", () => {
  const word = fc.noBias(fc.integer());
  const codeProperty = fc.property(fc.array(word, { minLength: 256, maxLength: 256 }), (code) => {
    const board = boardWith(code, {}, 0);
    const reason = runUntil(board, 5000);
    expect(typeof board.crash).toBe(reason === "exit" ? "string" : "undefined");
  });
  fc.assert(codeProperty, { seed: 1, numRuns: 15 });

  const { call } = caller({
    hostDirectory: openHostDirectory(scratchFolder()),
    readConsole: () => Uint8Array.of(1),
  });
  const parameter = fc.oneof(
    fc.nat(12),
    fc.constantFrom(BLOCK, ARM_CALL + 8, -1),
    word.map((each) => each | 0x10000000),
  );
  const callProperty = fc.property(
    fc.nat(0x32),
    fc.array(parameter, { minLength: 4, maxLength: 4 }),
    (number, block) => {
      expect(call(number, block)).toBeTypeOf("number");
    },
  );
  fc.assert(callProperty, { seed: 1, numRuns: 1000 });
});
