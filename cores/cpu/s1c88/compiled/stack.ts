import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import type { Cell } from "../../../compiler/wasm/function-builder.ts";
import { add, and, type Value } from "../../../compiler/wasm/values.ts";
import { Operation } from "../decode.ts";
import { type CompiledMemory, NOT_LOCATED } from "./memory.ts";

/** How far each operation moves SP. */
const MOVES: Partial<Record<Operation, number>> = {
  ...{ [Operation.PUSH]: -1, [Operation.PUSH_16]: -2, [Operation.PUSH_ALL]: -9, [Operation.PUSH_ALE]: -12 },
  ...{ [Operation.POP]: 1, [Operation.POP_16]: 2, [Operation.POP_ALL]: 9, [Operation.POP_ALE]: 12 },
  ...{ [Operation.CARS]: -3, [Operation.CARL]: -3, [Operation.CALL]: -3, [Operation.INT]: -4 },
  ...{ [Operation.RET]: 3, [Operation.RETS]: 3, [Operation.RETE]: 4 },
};

export function movesStack(operation: Operation): boolean {
  return operation in MOVES;
}

/** The bytes that one instruction pushes or pops. They are checked together to lie in RAM. */
export class CompiledStack {
  private located = NOT_LOCATED;
  /** Where SP points among those bytes. */
  private top = 0;
  private moveLeft = 0;

  constructor(
    private readonly code: RegionBuilder,
    private readonly memory: CompiledMemory,
    private readonly pointer: Cell,
  ) {}

  /** May decline the instruction. */
  prepare(operation: Operation): void {
    const move = MOVES[operation];
    if (move === undefined) return;
    this.moveLeft = move;
    this.top = Math.max(0, -move);
    const lowest = this.code.keep(move < 0 ? and(add(this.pointer, move), 0xffff) : this.pointer);
    this.located = this.memory.locate(lowest, Math.abs(move), true);
  }

  /** A word's low byte goes last. */
  push(value: Value, width: 1 | 2 = 1): void {
    this.movePointer();
    this.top -= width;
    this.memory.writePlain(this.located, this.top, width, value, "high first");
  }

  pop(width: 1 | 2 = 1): Value {
    this.movePointer();
    this.top += width;
    return this.memory.readPlain(this.located, this.top - width, width);
  }

  private movePointer(): void {
    if (this.moveLeft !== 0) this.code.set(this.pointer, add(this.pointer, this.moveLeft));
    this.moveLeft = 0;
  }
}
