/** The parts of WebAssembly's binary format that the compiler uses. */

// biome-ignore format: one line for each group of the specification
export const enum Opcode {
  Block = 0x02, Loop = 0x03, If = 0x04, Else = 0x05, End = 0x0b,
  Branch = 0x0c, BranchIf = 0x0d, BranchTable = 0x0e, Return = 0x0f, Call = 0x10, CallIndirect = 0x11,
  Select = 0x1b, LocalGet = 0x20, LocalSet = 0x21,
  Load = 0x28, Load8Signed = 0x2c, Load8 = 0x2d, Load16Signed = 0x2e, Load16 = 0x2f,
  Store = 0x36, Store8 = 0x3a, Store16 = 0x3b,
  Constant = 0x41, IsZero = 0x45, Equal = 0x46, NotEqual = 0x47,
  Less = 0x48, Below = 0x49, GreaterOrEqual = 0x4e, AboveOrEqual = 0x4f,
  LeadingZeros = 0x67, Add = 0x6a, Subtract = 0x6b, Multiply = 0x6c, Divide = 0x6e, Remainder = 0x70,
  And = 0x71, Or = 0x72, Xor = 0x73,
  ShiftLeft = 0x74, ShiftRightSigned = 0x75, ShiftRight = 0x76, RotateRight = 0x78,
  LongConstant = 0x42, LongMultiply = 0x7e, LongShiftRight = 0x88,
  Narrow = 0xa7, WidenSigned = 0xac, Widen = 0xad, Extend8 = 0xc0,
}

export const I32_TYPE = 0x7f;
export const NO_RESULT = 0x40;

const DIGIT_BITS = 7;
const DIGIT_MASK = 0x7f;
const DIGIT_SIGN = 0x40;
const MORE_DIGITS = 0x80;

/** LEB128. */
export function unsigned(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > DIGIT_MASK; rest >>>= DIGIT_BITS) bytes.push((rest & DIGIT_MASK) | MORE_DIGITS);
  bytes.push(rest);
  return bytes;
}

/** Signed LEB128, of the low 32 bits. */
export function signed(value: number): number[] {
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest >= DIGIT_SIGN || rest < -DIGIT_SIGN; rest >>= DIGIT_BITS) {
    bytes.push((rest & DIGIT_MASK) | MORE_DIGITS);
  }
  bytes.push(rest & DIGIT_MASK);
  return bytes;
}
