import * as syntax from "./arm-syntax.ts";
import { compilePattern, Form } from "./forms.ts";
import type { ArmModel } from "./model.ts";

export interface ArmInstruction {
  readonly mask: number;
  readonly value: number;
  readonly form: Form;
  readonly print: syntax.Printer;
  /** The first architecture that has it. */
  readonly since: ArmModel["architecture"];
}

function row(pattern: string, form: Form, print: syntax.Printer, since: 3 | 4 = 3): ArmInstruction {
  return { ...compilePattern(pattern), form, print, since };
}

const UNDEFINED = row("........ ....", Form.Undefined, syntax.undefinedWord);

/** Patterns are bits 27:20 and 7:4, which is all that the hardware decodes. The first match counts. */
const INSTRUCTIONS: readonly ArmInstruction[] = [
  row("000000AS 1001", Form.Multiply, syntax.multiply),
  row("00001UAS 1001", Form.MultiplyLong, syntax.multiplyLong, 4),
  row("00010B00 1001", Form.Swap, syntax.swap),
  row("000PUIW0 1011", Form.StoreHalfword, syntax.narrowTransfer, 4),
  row("000PUIW1 1011", Form.LoadNarrow, syntax.narrowTransfer, 4),
  row("000PUIW1 11H1", Form.LoadNarrow, syntax.narrowTransfer, 4),
  // The ARM710a need not trap in this gap, but does nothing useful there either.
  row("000..... 1..1", Form.Undefined, syntax.undefinedWord),

  row("00010R00 0000", Form.ReadStatus, syntax.readStatus),
  row("00010R10 0000", Form.WriteStatus, syntax.writeStatus),
  row("00110R10 ....", Form.WriteStatus, syntax.writeStatus),
  row("00010010 0001", Form.BranchAndExchange, syntax.branchAndExchange, 4),
  row("00.10..0 ....", Form.Undefined, syntax.undefinedWord),

  row("000ooooS 0..1", Form.ShiftedByRegister, syntax.dataProcessing),
  row("00I0000S ....", Form.And, syntax.dataProcessing),
  row("00I0001S ....", Form.Eor, syntax.dataProcessing),
  row("00I0010S ....", Form.Sub, syntax.dataProcessing),
  row("00I0011S ....", Form.Rsb, syntax.dataProcessing),
  row("00I0100S ....", Form.Add, syntax.dataProcessing),
  row("00I0101S ....", Form.Adc, syntax.dataProcessing),
  row("00I0110S ....", Form.Sbc, syntax.dataProcessing),
  row("00I0111S ....", Form.Rsc, syntax.dataProcessing),
  row("00I1000S ....", Form.Tst, syntax.dataProcessing),
  row("00I1001S ....", Form.Teq, syntax.dataProcessing),
  row("00I1010S ....", Form.Cmp, syntax.dataProcessing),
  row("00I1011S ....", Form.Cmn, syntax.dataProcessing),
  row("00I1100S ....", Form.Orr, syntax.dataProcessing),
  row("00I1101S ....", Form.Mov, syntax.dataProcessing),
  row("00I1110S ....", Form.Bic, syntax.dataProcessing),
  row("00I1111S ....", Form.Mvn, syntax.dataProcessing),

  row("011..... ...1", Form.Undefined, syntax.undefinedWord),
  row("01R0UB1L ....", Form.TransferAsUser, syntax.singleTransfer),
  row("01RPUBW0 ....", Form.Store, syntax.singleTransfer),
  row("01RPUBW1 ....", Form.Load, syntax.singleTransfer),
  row("100PUSW0 ....", Form.StoreMultiple, syntax.blockTransfer),
  row("100PUSW1 ....", Form.LoadMultiple, syntax.blockTransfer),

  row("1010.... ....", Form.Branch, syntax.branch),
  row("1011.... ....", Form.BranchAndLink, syntax.branch),

  // No coprocessor takes these two, but systems emulate one in the trap.
  row("110PUNWL ....", Form.Undefined, syntax.coprocessorTransfer),
  row("1110oooo ...0", Form.Undefined, syntax.coprocessorOperation),
  row("1110oooL ...1", Form.CoprocessorRegister, syntax.coprocessorRegister),
  row("1111.... ....", Form.SoftwareInterrupt, syntax.softwareInterrupt),
];

const KEYS = 1 << 12;

export function keyOf(word: number): number {
  return ((word >> 16) & 0xff0) | ((word >> 4) & 0xf);
}

export function armInstruction(key: number, architecture: number): ArmInstruction {
  return (
    INSTRUCTIONS.find((each) => (key & each.mask) === each.value && each.since <= architecture) ?? UNDEFINED
  );
}

const formTables = new Map<number, Uint8Array>();

/** The form for each value of `keyOf`. */
export function formTable(architecture: number): Uint8Array {
  const table =
    formTables.get(architecture) ??
    Uint8Array.from({ length: KEYS }, (_, key) => armInstruction(key, architecture).form);
  formTables.set(architecture, table);
  return table;
}
