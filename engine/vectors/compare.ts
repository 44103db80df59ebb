import { hex } from "../../cores/kit/hex.ts";
import type { CaseResult } from "./vector-cpu.ts";

/** Collects the ways in which a CPU's final state departs from a case. */
export class Comparison {
  /** Whether the case ran as compiled code. */
  compiled = false;
  private readonly differences: string[] = [];

  /** A register or a memory cell, shown with `digits` hexadecimal digits. */
  value(name: string, expected: number, found: number, digits: number): void {
    if (expected === found) return;
    this.differences.push(`${name}: expected 0x${hex(expected, digits)}, found 0x${hex(found, digits)}`);
  }

  /** Cycles, or another figure that reads best in decimal. */
  count(name: string, expected: number, found: number): void {
    if (expected !== found) this.differences.push(`${name}: expected ${expected}, found ${found}`);
  }

  fail(difference: string): void {
    this.differences.push(difference);
  }

  get result(): CaseResult {
    return this.differences.length === 0
      ? { outcome: "passed", ...(this.compiled && { compiled: true }) }
      : { outcome: "failed", differences: this.differences };
  }
}
