/** Slots of the register array. The first four match the register field: A, B, and what MX and MY follow. */
export const enum Reg {
  A,
  B,
  X,
  Y,
  SP,
  F,
  PC,
  /** The bank and page that the next jump leads to. */
  NP,
  /** The step in page 1 of the standing interrupt request, or 0. */
  Vector,
  /** 1 if no interrupt may be taken before the next instruction. */
  Shielded,
  Halted,
  /** While compiled code runs, C is here, and Z is set if the next is 0. F then counts only for D and I. */
  Carry,
  NotZero,
  /** Not 0 once a device has asked compiled code to stop. */
  Stopping,
  Count,
}

export const enum Flag {
  Carry = 1,
  Zero = 2,
  Decimal = 4,
  Interrupt = 8,
}

export const MODE_FLAGS = Flag.Decimal | Flag.Interrupt;

/** The parts of a program address. */
export const enum Address {
  Bank = 0x1000,
  Page = 0xf00,
  Step = 0xff,
  InBank = 0xfff,
}

/** Words in the two banks. */
export const PROGRAM_WORDS = 0x2000;

/** The count carries from step to page, but never into the bank. */
export function following(address: number): number {
  return (address & Address.Bank) | ((address + 1) & Address.InBank);
}
