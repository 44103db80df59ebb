/** What the executor does with an instruction. Each form takes its operands from an ARM instruction word. */
export const enum Form {
  /** In the Thumb table only: not looked up yet. */
  Unknown = 0,
  Undefined = 1,
  DataImmediate = 2,
  DataShiftedByImmediate = 3,
  DataShiftedByRegister = 4,
  Multiply = 5,
  MultiplyLong = 6,
  Load = 7,
  Store = 8,
  TransferAsUser = 9,
  LoadNarrow = 10,
  StoreHalfword = 11,
  Swap = 12,
  LoadMultiple = 13,
  StoreMultiple = 14,
  Branch = 15,
  BranchAndLink = 16,
  BranchAndExchange = 17,
  ReadStatus = 18,
  WriteStatus = 19,
  CoprocessorRegister = 20,
  SoftwareInterrupt = 21,
  // Thumb instructions that differ from every ARM one.
  ThumbLoadLiteral = 22,
  ThumbAddress = 23,
  ThumbBranch = 24,
  ThumbCallHigh = 25,
  ThumbCallLow = 26,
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
