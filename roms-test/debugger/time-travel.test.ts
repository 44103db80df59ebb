import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openHostDirectory } from "../../cli/run/host-directory.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { HostJournal } from "../../engine/debugger/host-journal.ts";
import { findProgramInfo } from "../../engine/debugger/program-info.ts";
import { Emulator } from "../../engine/emulator.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { stateSha1 } from "../../engine/sha1.ts";
import { compileArm } from "../support/arm-tools.ts";
import { scratchFolder } from "../support/command.ts";

const RUNS = { seed: 7, numRuns: 4, endOnFailure: true };

describe.each([
  ["demo:mini", 1, 150_000],
  ["demo:pet", 20, 60_000],
  ["demo:pda", 0.15, 700_000],
])("time in %s", (name, seconds, mostSteps) => {
  const rom = identifyRom(demoFile(name));
  const sample = new Emulator(rom);
  const end = sample.toTicks(seconds);
  const anyTick = fc.noBias(fc.integer({ min: 1, max: end }));
  const anyKey = fc.constantFrom(...sample.machine.description.keys.slice(0, 3).map((key) => key.name));
  const anyKeys = fc.array(fc.record({ tick: anyTick, key: anyKey, down: fc.boolean() }), { minLength: 4 });
  const create = (changes) => {
    const emulator = new Emulator(rom);
    for (const { tick, ...change } of changes) emulator.queue({ kind: "key", ...change }, tick);
    return emulator;
  };

  it("gives the state after n-k steps for n forwards and k back", () => {
    const anyCount = fc.noBias(fc.integer({ min: 1, max: mostSteps / 2 }));
    const property = fc.property(anyKeys, anyCount, anyCount, (changes, kept, undone) => {
      const travelled = new Debugger(create(changes));
      const look = (session) => [stateSha1(session.emulator.machine), session.callStack];
      travelled.runTo({ kind: "step", count: kept + undone });
      const ahead = look(travelled);
      const { tick } = travelled.runTo({ kind: "back", count: undone });
      const plain = create(changes);
      let steps = 0;
      plain.runUntil(Number.POSITIVE_INFINITY, { afterStep: () => ++steps === kept });
      // After a HALT the next step begins later than the last one ended. No step may fall in between.
      plain.runUntil(tick, { afterStep: () => ++steps < 0 });
      expect(steps).toBe(kept);
      expect(stateSha1(travelled.emulator.machine)).toBe(stateSha1(plain.machine));
      expect(travelled.history.rowAt(tick)).toBe(kept);
      travelled.runTo({ kind: "step", count: undone });
      expect(look(travelled)).toEqual(ahead);
    });
    fc.assert(property, RUNS);
  });

  it("ends a watched run, with all its stops and journeys, as an unwatched one", () => {
    const property = fc.property(
      anyKeys,
      fc.array(anyTick, { minLength: 3, maxLength: 5 }),
      (changes, ticks) => {
        const plain = create(changes);
        plain.runUntil(end);
        const session = new Debugger(create(changes));
        session.breakpoints.add({
          kind: "register",
          register: "sp",
          goOn: true,
          condition: "cycles % 64 == 0",
        });
        session.stopOnFaults(["undefined", "unmapped"]);
        for (const tick of ticks) {
          if (tick < session.target.now) session.goToTick(tick);
          else session.runTo({ kind: "time", tick });
          const { target } = session;
          expect([target.fields.size, target.disassemble(target.here.address, 4).length]).not.toContain(0);
          for (const { space, start, kind } of target.machine.layout.regions)
            if (kind === "io") target.readMemory(space, start, 0x80);
        }
        while (session.runTo({ kind: "time", tick: end }).reason !== "done");
        expect(stateSha1(session.emulator.machine)).toBe(stateSha1(plain.machine));
      },
    );
    fc.assert(property, { ...RUNS, numRuns: 2 });
  });
});

it("replays a program's files without touching them again", ({ skip }) => {
  const folder = scratchFolder();
  const file = {
    name: "files.elf",
    bytes: new Uint8Array(readFileSync(compileArm("files", ["-g"], scratchFolder(), skip))),
  };
  const host = new HostJournal();
  const emulator = new Emulator(identifyRom(file), host.wrap({ hostDirectory: openHostDirectory(folder) }));
  const session = new Debugger(emulator, { host, program: findProgramInfo(file) });
  let printed = "";
  emulator.machine.serial.add((byte) => {
    printed += String.fromCharCode(byte);
  });
  const look = () => [
    stateSha1(emulator.machine),
    readdirSync(folder),
    readFileSync(join(folder, "kept.txt")),
  ];

  expect(session.runTo({ kind: "continue" })).toMatchObject({ reason: "exit", status: 0 });
  const [first, output] = [look(), printed];
  session.breakpoints.add({ kind: "execute", at: "files.c:23", once: true });
  expect(session.runTo({ kind: "reverse" }).place.line).toBe(23);
  expect(printed).toBe(output);
  expect(session.runTo({ kind: "over", byLine: true }).place.line).toBe(24);
  expect(session.runTo({ kind: "continue" }).reason).toBe("exit");
  expect(look()).toEqual(first);
  expect(printed).toBe(output + output);
});
