import type { Instruction } from "../../../compiler/front-end.ts";
import { decodedWords, Entry } from "../decoded.ts";
import { Op } from "../instructions.ts";
import { Address, Flag, following } from "../registers.ts";
import { keyAt, newPageOf, pcOf, SHIELDED } from "./keys.ts";

export interface Word extends Instruction {
  /** From `decodedWords`. */
  readonly entry: number;
}

export function decodeWord(key: number, code: number): Word {
  const entry = decodedWords()[code];
  const longestCycles = (entry >> Entry.ClocksShift) & 15;
  const after = following(pcOf(key));
  const jumpTarget = (newPageOf(key) << 8) | (code & Address.Step);
  let next: number | undefined = after;
  let target: number | undefined;
  let isCall = false;

  switch ((entry & Entry.OpMask) as Op) {
    case Op.Jump:
      next = undefined;
      target = jumpTarget;
      break;
    case Op.JumpIfCarry:
    case Op.JumpIfNoCarry:
    case Op.JumpIfZero:
    case Op.JumpIfNotZero:
      target = jumpTarget;
      break;
    case Op.Call:
      next = undefined;
      target = (after & Address.Bank) | (jumpTarget & Address.InBank);
      isCall = true;
      break;
    case Op.CallPageZero:
      next = undefined;
      target = (after & Address.Bank) | (code & Address.Step);
      isCall = true;
      break;
    case Op.JumpBA:
    case Op.Return:
    case Op.ReturnSkip:
    case Op.ReturnData:
    case Op.Halt:
      next = undefined;
      break;
    case Op.SetPage:
      next = keyAt(after, code & 0x1f) | SHIELDED;
      break;
    case Op.SetFlags:
      if ((code & Flag.Interrupt) !== 0) next = after | SHIELDED;
      break;
  }
  return { key, code, entry, next, target, isCall, longestCycles };
}
