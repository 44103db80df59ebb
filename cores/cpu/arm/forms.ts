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
  // The fast loop tells the groups up to BranchAndLink apart by their order.
  Load = 16,
  Store = 17,
  ThumbLoadLiteral = 18,
  LoadNarrow = 19,
  StoreHalfword = 20,
  Branch = 21,
  ThumbBranch = 22,
  BranchAndLink = 23,
  /** Data processing with a shift amount taken from a register. */
  ShiftedByRegister = 24,
  Multiply = 25,
  MultiplyLong = 26,
  TransferAsUser = 27,
  Swap = 28,
  LoadMultiple = 29,
  StoreMultiple = 30,
  BranchAndExchange = 31,
  ReadStatus = 32,
  WriteStatus = 33,
  CoprocessorRegister = 34,
  SoftwareInterrupt = 35,
  Undefined = 36,
  ThumbAddress = 37,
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
