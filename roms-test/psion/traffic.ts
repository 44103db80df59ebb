import { DS, ETNA, RAM, REGISTERS } from "./bench.ts";

/** A write of `value`, or a read when there is none. */
export interface Access {
  readonly address: number;
  readonly value?: number;
  readonly isByte?: boolean;
}

function span(first: number, count: number, step: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index * step);
}

const BOARD = [...span(ETNA, 16, 1), ...span(0x48000000, 16, 1), 0x40000200, 0x44000400, 0x4c000000, RAM];

/** Everything that answers on each machine's bus, besides plain memory. */
export const DEVICE_ADDRESSES: Readonly<Record<string, readonly number[]>> = {
  series5: [...BOARD, ...Object.values(DS).map((offset) => REGISTERS + offset)],
  series5mx: [
    ...BOARD,
    ...[0x200, 0x400, 0x500, 0x600, 0x700, 0xa00, 0xb00, 0xc00, 0xc20, 0xc40, 0xd00, 0xe00, 0xe20].flatMap(
      (block) => span(REGISTERS + block, 8, 4),
    ),
  ],
};

const LOAD_OPERANDS = [0xe59f0004, 0xe59f1004, 0xea000001]; // LDR R0, first; LDR R1, second; B past both
const STORE = 0xe5801000; // STR R1, [R0]
const LOAD = 0xe5901000; // LDR R1, [R0]
const BYTE = 0x00400000;
const MIX_INTO_R2 = 0xe08123e2; // ADD R2, R1, R2, ROR #7
const RESTART = 0xe3a0f000; // MOV PC, #0

/** A program that makes these accesses over and over, and keeps a digest of what it reads in R2. */
export function trafficProgram(accesses: readonly Access[]): number[] {
  const steps = accesses.flatMap(({ address, value, isByte }) => [
    ...LOAD_OPERANDS,
    address,
    value ?? 0,
    (value === undefined ? LOAD : STORE) | (isByte ? BYTE : 0),
    MIX_INTO_R2,
  ]);
  return [...steps, RESTART];
}
