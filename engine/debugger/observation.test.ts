import { describe, expect, it } from "vitest";
import { regionAt } from "../../cores/kit/layout.ts";
import { Access, Condition, Flow } from "../../cores/kit/step.ts";
import { Emulator } from "../emulator.ts";
import { demoFile, identifyRom } from "../rom.ts";
import { stateSha1 } from "../sha1.ts";
import { CallStack } from "./call-stack.ts";

describe.each([
  ["demo:mini", 0.6],
  ["demo:pet", 3],
  ["demo:pda", 0.1],
])("observing %s", (name, seconds) => {
  const create = () => new Emulator(identifyRom(demoFile(name)));

  it("sees every step, and leaves the run as it was", () => {
    const emulator = create();
    const { processor, spaces, layout, scheduler } = emulator.machine;
    const inspector = processor.inspect();
    const data = spaces.find((space) => space.name === inspector.dataSpace);
    const stack = new CallStack(inspector.registers[inspector.stackPointer].bits);
    const faults = new Set();
    const flows = new Set();
    let instructions = 0;
    let accounted = 0;
    let deepest = 0;
    let writes = 0;
    const [quick, thorough] = [0, 1].map(() => new Int32Array(inspector.registers.length));
    for (const copy of [quick, thorough]) inspector.syncRegisters(copy);
    let next = processor.codeAddress;

    emulator.watch({
      afterIdle(from, until) {
        accounted += until - from;
      },
      afterStep(step) {
        const check = (holds, what) => holds || faults.add(`${what} at ${step.address.toString(16)}`);
        accounted += scheduler.clock.now - step.tick;
        flows.add(step.flow);
        stack.follow(step);
        deepest = Math.max(deepest, stack.depth);
        check(step.address === next, "a gap");
        next = step.next;
        const changed = inspector.syncRegisters(quick, step.touchedRegisters);
        check(changed === inspector.syncRegisters(thorough), "an unreported register");
        if (step.flow === Flow.Interrupt) {
          check(
            layout.interrupts.some(({ vector }) => vector === step.code),
            "an unknown interrupt",
          );
        } else {
          if (instructions++ % 97 === 0) {
            const text = inspector.disassembleCode(step.address, step.code, step.length);
            check(text === processor.disassemble(step.address).text, "other code");
          }
          const fallsThrough = step.flow === Flow.Plain || step.condition === Condition.Failed;
          check(!fallsThrough || step.next === step.address + step.length, "an unreported branch");
        }
        for (let index = 0; index < step.accessCount; index++) {
          const address = step.accessAddresses[index];
          const physical = inspector.physicalAddress(address);
          if (!layout.regions.some((each) => each.kind === "ram" && regionAt([each], each.space, physical)))
            continue;
          if ((step.accessKinds[index] & Access.Write) === 0) continue;
          writes++;
          check(data.peek(address) === (step.accessValues[index] & 0xff), "another value");
        }
        return false;
      },
    });
    emulator.runFor(seconds);

    expect([...faults]).toEqual([]);
    expect([instructions, accounted]).toEqual([processor.instructions, scheduler.clock.now]);
    expect([...flows]).toEqual(expect.arrayContaining([Flow.Jump, Flow.Call, Flow.Return, Flow.Interrupt]));
    expect(writes).toBeGreaterThan(100);
    expect(deepest).toBeLessThan(12);
    const unwatched = create();
    unwatched.runFor(seconds);
    expect(stateSha1(emulator.machine)).toBe(stateSha1(unwatched.machine));
  });

  it("names each opcode once, and writes each register", () => {
    const inspector = create().machine.processor.inspect();
    expect(new Set(inspector.opcodes).size).toBe(inspector.opcodes.length);
    const copy = new Int32Array(inspector.registers.length);
    for (const [index, register] of inspector.registers.slice(0, -1).entries()) {
      if (register.name.endsWith("psr")) continue;
      inspector.syncRegisters(copy);
      const value = inspector.readRegister(index) ^ 5;
      inspector.writeRegister(index, value);
      expect([inspector.syncRegisters(copy), copy[index]]).toEqual([1 << index, value]);
    }
  });
});
