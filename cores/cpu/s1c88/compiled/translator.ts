import type { Deferred } from "../../../compiler/deferred.ts";
import { Outcome } from "../../../compiler/dispatcher.ts";
import type { Translator } from "../../../compiler/front-end.ts";
import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import { Cell } from "../../../compiler/wasm/function-builder.ts";
import {
  add,
  and,
  below,
  bits,
  isZero,
  load,
  notEqual,
  or,
  shiftRight,
  type Value,
} from "../../../compiler/wasm/values.ts";
import { ALWAYS } from "../conditions.ts";
import { type Decoded, Operation } from "../decode.ts";
import { A, B, CB, INTERRUPT_MASK_SHIFT, MODE_FLAGS, NB, PC, SC, SP } from "../registers.ts";
import { CompiledAlu } from "./alu.ts";
import { translateData, type Units } from "./data-operations.ts";
import { type Fetched, writesByte } from "./decode.ts";
import { emitKeyAt } from "./keys.ts";
import { CompiledMemory, type Ports } from "./memory.ts";
import { Operands } from "./operands.ts";
import { offsetOf, Scratch } from "./scratch.ts";
import { CompiledStack } from "./stack.ts";
import { describeStep, isConditional } from "./step.ts";

const HEED_THE_MODE = [Operation.ADD, Operation.ADC, Operation.SUB, Operation.SBC, Operation.NEG];

/** Writes the frame of each instruction, and those that branch. */
export class S1C88Translator implements Translator<Fetched> {
  private readonly units: Units;
  private readonly memory: CompiledMemory;
  private readonly interruptsHeld: Deferred;

  constructor(
    private readonly code: RegionBuilder,
    bytes: Uint8Array,
    private readonly scratch: Int32Array,
    ports: Ports,
  ) {
    const alu = new CompiledAlu(code, scratch);
    const memory = new CompiledMemory(code, ports, scratch);
    const stack = new CompiledStack(code, memory, new Cell(bytes.byteOffset + SP, 2));
    this.memory = memory;
    this.units = { alu, stack, operands: new Operands(code, bytes, alu, memory) };
    this.interruptsHeld = code.deferred(offsetOf(scratch, Scratch.InterruptsHeld), 4);
  }

  translate(instruction: Fetched): void {
    const { code, memory } = this;
    const { operands, stack } = this.units;
    const { decoded, next } = instruction;
    operands.begin(instruction);
    code.trace?.begin(describeStep(operands, instruction));
    this.guardAgainstRewriting(instruction);
    if (decoded.operation >= Operation.HALT) {
      code.decline();
      return;
    }
    code.leaveIf(this.needsInterpreter(decoded), () => code.decline());
    operands.locateWords(decoded);
    stack.prepare(decoded.operation);

    code.spend(decoded.cycles);
    memory.callsHost = false;
    memory.dataBus.set(bits(instruction.code, 8 * (decoded.length - 1), 8));
    this.interruptsHeld.set(Number(decoded.holdsInterrupts));
    if (decoded.sourceToLoad !== undefined) operands.load(decoded.sourceToLoad);
    if (decoded.targetToLoad !== undefined) operands.load(decoded.targetToLoad);

    if (instruction.target !== undefined) {
      this.branchRelative(instruction, instruction.target);
    } else if (decoded.operation >= Operation.JRS && decoded.operation <= Operation.RETS) {
      this.jump(decoded, this.branchIndirect(decoded));
    } else {
      translateData(this.units, decoded);
      if (decoded.targetToStore !== undefined) operands.store(decoded.targetToStore);
      if (next !== undefined) this.stopIfAsked(decoded, next);
      else this.jump(decoded, emitKeyAt(operands.read(PC, 2), operands.read(CB), operands.read(NB)));
    }
  }

  /** Nothing tells the compiler of a write to RAM, so code there checks itself each time it runs. */
  private guardAgainstRewriting({ offsetInRam, code: expected, decoded }: Fetched): void {
    if (offsetInRam === undefined) return;
    const found = bits(load(4, offsetInRam), 0, 8 * decoded.length);
    this.code.leaveIf(notEqual(found, expected), () => this.code.decline(Outcome.Changed));
  }

  /** For decimal or unpacked arithmetic, and a division by zero. */
  private needsInterpreter({ operation }: Decoded): Value {
    const { operands } = this.units;
    if (operation === Operation.DIV) return isZero(operands.read(A));
    return HEED_THE_MODE.includes(operation) ? and(operands.cell(SC, 1), MODE_FLAGS) : 0;
  }

  private branchRelative({ decoded, code: bytes, isCall, next }: Fetched, target: number): void {
    const { code } = this;
    const { operands, alu } = this.units;
    if (decoded.operation === Operation.DJR) operands.write(B, alu.count(add(operands.read(B), -1)));
    if (code.trace !== undefined && isConditional(bytes))
      code.trace.noteCondition(alu.holds(decoded.condition));
    if (!isCall) {
      code.leaveIf(alu.holds(decoded.condition), () => code.jump(target));
      return;
    }
    // A push sets the data bus, which cannot be done inside `when`, so the call that is not made leaves first.
    if (next !== undefined) code.leaveIf(alu.holds(decoded.condition ^ ALWAYS), () => code.jump(next));
    code.spendMore(decoded.cyclesIfTaken - decoded.cycles);
    this.pushReturnAddress();
    code.jump(target);
  }

  /** Returns the key that it leads to. */
  private branchIndirect({ operation, target }: Decoded): Value {
    const { operands, stack } = this.units;
    if (operation >= Operation.RET) {
      if (operation === Operation.RETE) operands.write(SC, stack.pop());
      const pc = add(stack.pop(2), operation === Operation.RETS ? 2 : 0);
      return emitKeyAt(pc, stack.pop());
    }
    const key = emitKeyAt(operands.read(target * 2, 2), operands.read(NB));
    if (operation !== Operation.JP) this.pushReturnAddress();
    if (operation === Operation.INT) stack.push(operands.read(SC));
    return key;
  }

  private pushReturnAddress(): void {
    const { operands, stack } = this.units;
    stack.push(operands.read(CB));
    stack.push(operands.read(PC, 2), 2);
  }

  private jump(decoded: Decoded, key: Value): void {
    const kept = this.code.keep(key);
    this.stopIfAsked(decoded, kept);
    this.code.jump(kept);
  }

  /** A device may need the run loop. A new SC may let an interrupt in. */
  private stopIfAsked(decoded: Decoded, key: Value): void {
    const { operands } = this.units;
    let asked: Value = this.memory.callsHost ? load(4, offsetOf(this.scratch, Scratch.Stopping)) : 0;
    if (decoded.operation === Operation.RETE || writesByte(decoded, SC)) {
      const sc = operands.cell(SC, 1);
      const level = load(4, offsetOf(this.scratch, Scratch.RequestLevel));
      asked = or(below(shiftRight(sc, INTERRUPT_MASK_SHIFT), level), asked);
    }
    this.code.leaveIf(asked, () => this.code.interrupt(key));
  }
}
