/** What the executor does with an instruction. Each form takes its operands from an ARM instruction word. */
export const enum Form {
  // Data processing, numbered as in the instruction's operation field.
  And = 0,
  Eor = 1,
  Sub = 2,
  Rsb = 3,
  Add = 4,
  Adc = 5,
  Sbc = 6,
  Rsc = 7,
  Tst = 8,
  Teq = 9,
  Cmp = 10,
  Cmn = 11,
  Orr = 12,
  Mov = 13,
  Bic = 14,
  Mvn = 15,
  /** Any of those, with a shift amount taken from a register. */
  ShiftedByRegister = 16,
  Multiply = 17,
  MultiplyLong = 18,
  Load = 19,
  Store = 20,
  TransferAsUser = 21,
  LoadNarrow = 22,
  StoreHalfword = 23,
  Swap = 24,
  LoadMultiple = 25,
  StoreMultiple = 26,
  Branch = 27,
  BranchAndLink = 28,
  BranchAndExchange = 29,
  ReadStatus = 30,
  WriteStatus = 31,
  CoprocessorRegister = 32,
  SoftwareInterrupt = 33,
  Undefined = 34,
  // Thumb instructions that differ from every ARM one.
  ThumbLoadLiteral = 35,
  ThumbAddress = 36,
  ThumbBranch = 37,
  ThumbCallHigh = 38,
  ThumbCallLow = 39,
}

/** The bits that a pattern such as `0001 10.. ddd` fixes. Any other character than 0 and 1 is a field. */
export function compilePattern(pattern: string): { mask: number; value: number } {
  const bits = pattern.replaceAll(" ", "");
  return {
    mask: Number.parseInt(
      bits.replace(/./g, (bit) => (bit === "0" || bit === "1" ? "1" : "0")),
      2,
    ),
    value: Number.parseInt(bits.replace(/[^1]/g, "0"), 2),
  };
}
