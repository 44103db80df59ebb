import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { findRange } from "../dump.ts";
import { describeRefused } from "./refused-number.ts";
import type { Target } from "./target.ts";
import type { Edit } from "./timeline.ts";

function checkFits(value: number, bits: number, what: string): void {
  if (Number.isInteger(value) && value >= 0 && value < 2 ** bits) return;
  const shown = describeRefused(value);
  throw new InputError(`${shown} does not fit ${what}, which holds 0 to 0x${hex(2 ** bits - 1, 1)}.`);
}

/** Changes a stopped machine. Each change is part of the run from then on, and is replayed with it. */
export class Editor {
  constructor(
    private readonly target: Target,
    private readonly commit: (edit: Edit) => void,
  ) {}

  /** Takes a register or a field of one, such as a flag. A negative value is stored as its two's complement. */
  writeRegister(name: string, value: number): void {
    const part = this.target.register(name);
    const unsigned = value < 0 && value >= -(2 ** (part.bits - 1)) ? value + 2 ** part.bits : value;
    checkFits(unsigned, part.bits, part.name);
    const whole = this.target.inspector.readRegister(part.index);
    const change = (unsigned - this.target.readRegister(part)) * 2 ** part.shift;
    if (change !== 0) this.commit({ kind: "register", index: part.index, value: whole + change });
  }

  /** Makes an address of the code space the next instruction, selecting its bank. */
  jump(address: number): void {
    this.commit({ kind: "jump", address: this.target.checkAddress(this.target.code, address) });
  }

  /** A write to a device has its usual effects. Nothing is written unless all of it fits. */
  writeMemory(spaceName: string, start: number, cells: ArrayLike<number>): void {
    const { space } = findRange(this.target.machine, spaceName, start, cells.length);
    this.target.checkAddress(space, start);
    for (let index = 0; index < cells.length; index++)
      checkFits(cells[index], space.cellBits, `a cell of ${space.name}`);
    const copy = space.cellBits > 8 ? Uint16Array.from(cells) : Uint8Array.from(cells);
    this.commit({ kind: "memory", space: spaceName, start, cells: copy });
  }
}
