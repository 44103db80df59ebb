import * as z from "zod/mini";
import { FAULT_KINDS } from "../../engine/debugger/faults.ts";
import type { JsonFormat } from "../stored-json.ts";
import type { KeptMarks } from "./worker/marks.ts";

/** What the debugger keeps for each ROM. */
export interface Notes extends KeptMarks {
  readonly version: 1;
  readonly watches: readonly string[];
}

const COUNT = z.int().check(z.nonnegative());
const PLACE = { at: z.union([COUNT, z.string()]), length: z.optional(COUNT) };
const OPTIONS = {
  condition: z.optional(z.string()),
  after: z.optional(z.array(z.object({ ...PLACE, kind: z.literal("execute") }))),
  fromHit: z.optional(COUNT),
  once: z.optional(z.boolean()),
  disabled: z.optional(z.boolean()),
  goOn: z.optional(z.boolean()),
  actions: z.optional(
    z.array(z.object({ kind: z.literal("set"), space: z.string(), start: COUNT, cells: z.array(COUNT) })),
  ),
};

const BREAKPOINT = z.union([
  z.object({ ...OPTIONS, ...PLACE, kind: z.literal("execute") }),
  z.object({ ...OPTIONS, ...PLACE, kind: z.enum(["read", "write", "access", "change"]) }),
  z.object({ ...OPTIONS, kind: z.literal("register"), register: z.string() }),
  z.object({ ...OPTIONS, kind: z.literal("condition"), condition: z.string() }),
  z.object({ ...OPTIONS, kind: z.literal("interrupt"), interrupt: z.optional(z.string()) }),
]);

export function notesFormat(romKey: string): JsonFormat<Notes> {
  return {
    key: `${romKey}.debugger.json`,
    shape: z.object({
      version: z.literal(1),
      breakpoints: z.array(BREAKPOINT),
      labels: z.array(z.object({ name: z.string(), kind: z.enum(["label", "variable"]), value: COUNT })),
      faults: z.optional(z.array(z.enum(FAULT_KINDS))),
      watches: z.array(z.string()),
    }),
    empty: { version: 1, breakpoints: [], labels: [], faults: [], watches: [] },
  };
}
