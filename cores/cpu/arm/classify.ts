/** What an observer is told of an instruction: its name, and what it does to the flow. */
import { Flow } from "../../kit/step.ts";
import { armInstruction, keyOf } from "./arm-instructions.ts";
import { IMMEDIATE_OPERAND, isComparison, LOADS, rdOf, registerListOf, rmOf, rnOf } from "./fields.ts";
import { Form } from "./forms.ts";
import { LR, R15, SP } from "./registers.ts";
import { decodeThumb } from "./thumb-instructions.ts";

const ARM_KEYS = 1 << 12;
/** The top ten bits of a Thumb instruction decide its mnemonic. */
const THUMB_KEY_SHIFT = 6;
const THUMB_KEYS = 1 << (16 - THUMB_KEY_SHIFT);
/** An unconditional word whose registers call up no alias such as PUSH or NOP. */
const SAMPLE_WORD = 0xe0010002;
const UNDEFINED = "undefined";

export interface OpcodeTables {
  readonly names: readonly string[];
  /** Indices into `names`, by `keyOf` and by the top bits of a halfword. */
  readonly arm: Uint16Array;
  readonly thumb: Uint16Array;
}

const TABLES = new Map<number, OpcodeTables>();

export function opcodeTables(architecture: number): OpcodeTables {
  const tables = TABLES.get(architecture) ?? buildTables(architecture);
  TABLES.set(architecture, tables);
  return tables;
}

/** `code` is an ARM word, or a Thumb halfword. */
export function opcodeOf(tables: OpcodeTables, code: number, thumb: boolean): number {
  return thumb ? tables.thumb[code >> THUMB_KEY_SHIFT] : tables.arm[keyOf(code)];
}

/** That is MOV LR, PC and then a jump. So this one is a call if LR afterwards points just past it. */
export function mayCallThroughRegister(form: Form, flow: Flow): boolean {
  return flow === Flow.Jump && form !== Form.Branch && form !== Form.ThumbBranch;
}

function buildTables(architecture: number): OpcodeTables {
  const indices = new Map<string, number>([[UNDEFINED, 0]]);
  const indexOf = (name: string): number => {
    if (!indices.has(name)) indices.set(name, indices.size);
    return indices.get(name) ?? 0;
  };
  const arm = Uint16Array.from({ length: ARM_KEYS }, (_, key) => {
    const word = SAMPLE_WORD | ((key & 0xff0) << 16) | ((key & 0xf) << 4);
    const { form, print } = armInstruction(keyOf(word), architecture);
    const [mnemonic] = print(word, 0).split(" ");
    return indexOf(form === Form.Undefined || mnemonic.startsWith(".") ? UNDEFINED : mnemonic);
  });
  const thumb = Uint16Array.from({ length: architecture < 4 ? 0 : THUMB_KEYS }, (_, key) => {
    const { form, syntax } = decodeThumb(key << THUMB_KEY_SHIFT);
    const mnemonic = syntax.split(" ")[0].replace("$c", "<cond>");
    return indexOf(form === Form.Undefined ? UNDEFINED : `${mnemonic} (Thumb)`);
  });
  return { names: [...indices.keys()], arm, thumb };
}

/** ARM has no return instruction: it is a jump to LR, or to an address from the stack. */
export function flowOf(form: Form, word: number): Flow {
  if (form <= Form.Mvn || form === Form.ShiftedByRegister) {
    if (rdOf(word) !== R15 || isComparison(word)) return Flow.Plain;
    const source = form === Form.Mov && (word & IMMEDIATE_OPERAND) === 0 ? rmOf(word) : rnOf(word);
    return source === LR ? Flow.Return : Flow.Jump;
  }
  switch (form) {
    case Form.Branch:
    case Form.ThumbBranch:
      return Flow.Jump;
    case Form.BranchAndLink:
    case Form.ThumbCallLow:
      return Flow.Call;
    case Form.BranchAndExchange:
      return rmOf(word) === LR ? Flow.Return : Flow.Jump;
    case Form.Load:
    case Form.LoadNarrow:
    case Form.TransferAsUser:
      if (rdOf(word) !== R15 || (word & LOADS) === 0) return Flow.Plain;
      return rnOf(word) === SP ? Flow.Return : Flow.Jump;
    case Form.LoadMultiple:
      // An empty list loads R15 too.
      return registerListOf(word) >> R15 !== 0 || registerListOf(word) === 0 ? Flow.Return : Flow.Plain;
    default:
      return Flow.Plain;
  }
}
