/** The JSON export, which is also what runs are merged from. */
import { z } from "zod";
import { type FileFormat, readDocument, writeDocument } from "../../toolchain/document.ts";
import type { InputFile } from "../family.ts";
import type { Coverage } from "./coverage.ts";
import { PAGE_CELLS } from "./page-table.ts";
import type { CoverageReport } from "./report.ts";

export const MAX_COVERAGE_BYTES = 256 * 1024 * 1024;
const MAX_INSTRUCTION_CELLS = 4;

const count = z.int().nonnegative();
const word = z.uint32();

const COVERAGE_FILE: FileFormat<Coverage> = {
  format: "pocketcore-coverage",
  version: 1,
  description: "coverage in Pocketcore's JSON",
  schema: z.object({
    machine: z.string(),
    romSha1: z.string(),
    runs: count,
    seconds: z.number().nonnegative(),
    incomplete: z.boolean(),
    opcodes: z.array(z.object({ name: z.string(), count })),
    instructions: z.array(
      z.object({
        address: word,
        physical: word,
        length: count.min(1).max(MAX_INSTRUCTION_CELLS),
        code: word,
        count,
        cycles: count,
        taken: count.optional(),
        notTaken: count.optional(),
      }),
    ),
    accesses: z.array(
      z.object({ address: word, physical: word, length: count.max(PAGE_CELLS), reads: count, writes: count }),
    ),
  }),
};

/** The totals and the source lines are for other programs; reading leaves them out. */
export function writeCoverageFile({ coverage, totals, sources }: CoverageReport): string {
  const files = sources.map(({ path, lines, functions }) => ({ path, functions, lines }));
  const content = { totals, ...coverage, files };
  return writeDocument<Coverage>(COVERAGE_FILE, content);
}

export function readCoverageFile({ name, bytes }: InputFile): Coverage {
  const coverage = readDocument(COVERAGE_FILE, name, bytes);
  return { ...coverage, instructions: coverage.instructions.toSorted((a, b) => a.address - b.address) };
}
