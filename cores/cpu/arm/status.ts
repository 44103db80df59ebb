/** The condition flags, as the top four bits of a status register moved down to bits 3:0. */
export const FLAG_N = 8;
export const FLAG_Z = 4;
export const FLAG_C = 2;
export const FLAG_V = 1;
export const FLAGS_SHIFT = 28;

/** The control byte of a status register. */
export const IRQ_DISABLED = 0x80;
export const FIQ_DISABLED = 0x40;
export const THUMB = 0x20;
export const MODE_MASK = 0x1f;
export const CONTROL_MASK = 0xff;
/** Clear in the four 26-bit modes, which otherwise have the numbers and the banks of their 32-bit twins. */
export const MODE_32_BIT = 0x10;
export const MODE_26_MASK = 0x03;

export const USER_MODE = 0x10;
export const FIQ_MODE = 0x11;
export const IRQ_MODE = 0x12;
export const SUPERVISOR_MODE = 0x13;
export const ABORT_MODE = 0x17;
export const UNDEFINED_MODE = 0x1b;
export const SYSTEM_MODE = 0x1f;

export const ALWAYS = 14;

interface Flags {
  readonly n: boolean;
  readonly z: boolean;
  readonly c: boolean;
  readonly v: boolean;
}

/** By the value of an instruction's condition field. */
export const CONDITIONS: readonly (readonly [suffix: string, holds: (flags: Flags) => boolean])[] = [
  ["eq", ({ z }) => z],
  ["ne", ({ z }) => !z],
  ["cs", ({ c }) => c],
  ["cc", ({ c }) => !c],
  ["mi", ({ n }) => n],
  ["pl", ({ n }) => !n],
  ["vs", ({ v }) => v],
  ["vc", ({ v }) => !v],
  ["hi", ({ c, z }) => c && !z],
  ["ls", ({ c, z }) => !c || z],
  ["ge", ({ n, v }) => n === v],
  ["lt", ({ n, v }) => n !== v],
  ["gt", ({ n, v, z }) => !z && n === v],
  ["le", ({ n, v, z }) => z || n !== v],
  ["", () => true],
  ["nv", () => false],
];

/** For each condition, a bit for each of the 16 values of the flags under which it holds. */
const TRUTH_TABLE = Uint16Array.from(CONDITIONS, ([, holds]) => {
  let row = 0;
  for (let flags = 0; flags < 16; flags++) {
    const [n, z, c, v] = [FLAG_N, FLAG_Z, FLAG_C, FLAG_V].map((flag) => (flags & flag) !== 0);
    if (holds({ n, z, c, v })) row |= 1 << flags;
  }
  return row;
});

export function conditionHolds(condition: number, flags: number): boolean {
  return ((TRUTH_TABLE[condition] >> flags) & 1) !== 0;
}

export function signAndZero(result: number): number {
  return ((result >>> FLAGS_SHIFT) & FLAG_N) | (+(result === 0) << 2);
}

/** C and V of an addition, with or without a carry in. */
export function sumFlags(first: number, second: number, result: number): number {
  const carry = ((first & second) | ((first | second) & ~result)) >>> 31;
  const overflow = ((first ^ result) & (second ^ result)) >>> 31;
  return (carry << 1) | overflow;
}
