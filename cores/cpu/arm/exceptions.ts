import {
  ABORT_MODE,
  FIQ_DISABLED,
  FIQ_MODE,
  IRQ_DISABLED,
  IRQ_MODE,
  SUPERVISOR_MODE,
  UNDEFINED_MODE,
} from "./status.ts";

export interface Exception {
  readonly name: string;
  /** From the start of the vector table. */
  readonly vector: number;
  readonly mode: number;
  /** The interrupt masks that entry sets. Every exception sets I. */
  readonly masks: number;
  /** What R14 gets beyond the address of the instruction that failed or was not run. */
  readonly armLink: number;
  readonly thumbLink: number;
}

function exception(
  name: string,
  vector: number,
  mode: number,
  armLink: number,
  thumbLink: number,
): Exception {
  const masks = mode === FIQ_MODE ? IRQ_DISABLED | FIQ_DISABLED : IRQ_DISABLED;
  return { name, vector, mode, masks, armLink, thumbLink };
}

export const UNDEFINED_INSTRUCTION = exception("undefined instruction", 0x04, UNDEFINED_MODE, 4, 2);
export const SOFTWARE_INTERRUPT = exception("software interrupt", 0x08, SUPERVISOR_MODE, 4, 2);
export const PREFETCH_ABORT = exception("prefetch abort", 0x0c, ABORT_MODE, 4, 4);
export const DATA_ABORT = exception("data abort", 0x10, ABORT_MODE, 8, 8);
export const IRQ = exception("IRQ", 0x18, IRQ_MODE, 4, 4);
export const FIQ = exception("FIQ", 0x1c, FIQ_MODE, 4, 4);

/**
 * Sees each exception that an instruction causes, before it is entered, as a debug monitor does. Returning
 * true drops the exception, and execution goes on with the next instruction.
 */
export type ExceptionMonitor = (exception: Exception) => boolean;
