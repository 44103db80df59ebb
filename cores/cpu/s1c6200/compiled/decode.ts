import type { Instruction } from "../../../compiler/front-end.ts";
import { decodedWords, Entry } from "../decoded.ts";
import { Op } from "../instructions.ts";
import { Address, Flag, following } from "../registers.ts";
import { keyAt, newPageOf, pcOf, SHIELDED } from "./keys.ts";

export interface Word extends Instruction {
  readonly word: number;
  readonly reachesDevices: boolean;
  /** From `decodedWords`. */
  readonly entry: number;
}

export function decodeWord(key: number, word: number, reachesDevices: boolean): Word {
  const entry = decodedWords()[word];
  const longestCycles = (entry >> Entry.ClocksShift) & 15;
  const after = following(pcOf(key));
  const jumpTarget = (newPageOf(key) << 8) | (word & Address.Step);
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
      target = (after & Address.Bank) | (word & Address.Step);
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
      next = keyAt(after, word & 0x1f) | SHIELDED;
      break;
    case Op.SetFlags:
      if ((word & Flag.Interrupt) !== 0) next = after | SHIELDED;
      break;
  }
  // Learning that it reaches a device counts as a change, so that it is translated again.
  const code = reachesDevices ? ~word : word;
  return { key, code, word, reachesDevices, entry, next, target, isCall, longestCycles };
}
