import { hex } from "../../kit/hex.ts";
import type { Disassembly } from "../../kit/processor.ts";
import { armInstruction, keyOf } from "./arm-instructions.ts";
import { constant, REGISTER_NAMES, registerList, target } from "./arm-syntax.ts";
import { CALL_HIGH_SHIFT } from "./branches.ts";
import { branchOffsetOf, registerListOf } from "./fields.ts";
import { Form } from "./forms.ts";
import { CONDITIONS } from "./status.ts";
import { type DecodedThumb, decodeThumb } from "./thumb-instructions.ts";

export function disassembleArm(word: number, address: number, architecture: number): Disassembly {
  return { text: armInstruction(keyOf(word), architecture).print(word, address), length: 4 };
}

/** The two halves of a BL are shown as one instruction, although each runs by itself. */
export function disassembleThumb(halfword: number, next: number, address: number): Disassembly {
  const decoded = decodeThumb(halfword);
  const following = decodeThumb(next);
  if (decoded.form === Form.ThumbCallHigh && following.form === Form.ThumbCallLow) {
    const offset = (branchOffsetOf(decoded.word) << CALL_HIGH_SHIFT) + 2 * branchOffsetOf(following.word);
    return { text: `bl ${target(address + 4 + offset)}`, length: 4 };
  }
  return { text: decoded.syntax.replace(/\$(.)/g, (_, code) => operand(code, decoded, address)), length: 2 };
}

function operand(code: string, { fields, word }: DecodedThumb, address: number): string {
  switch (code) {
    case "d":
    case "n":
    case "m":
      return REGISTER_NAMES[fields[code]];
    case "l":
      return registerList(registerListOf(word));
    case "!": // A base that is loaded is not written back.
      return (fields.l >> fields.n) & 1 ? "" : "!";
    case "c":
      return CONDITIONS[fields.c][0];
    case "b":
      return target(address + 4 + 2 * branchOffsetOf(word));
    case "p":
      return target(((address + 4) & ~3) + 4 * fields.i);
    case "s":
      return `${fields.i || 32}`;
    case "x":
      return `0x${hex(fields.i, 1)}`;
    default: // A digit scales the immediate.
      return constant(Number(code) * fields.i);
  }
}
