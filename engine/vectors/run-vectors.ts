import { ZodError } from "zod";
import { InputError } from "../../cores/kit/input-error.ts";
import { archiveFormatOf } from "../archives/formats.ts";
import { inflatePieces } from "../archives/inflate.ts";
import type { InputFile } from "../family.ts";
import { describeSize } from "../limits.ts";
import { VECTOR_CPUS } from "./cpus.ts";
import type { CaseResult, CaseRunner } from "./vector-cpu.ts";

const CHUNK_BYTES = 0x8000;
const MAX_LINE_LENGTH = 0x100000;

export interface VectorFailure {
  readonly name: string;
  readonly differences: readonly string[];
}

export interface VectorTotals {
  passed: number;
  failed: number;
  skipped: number;
  /** With `compile`: how many of those that passed ran as compiled code. */
  compiled?: number;
}

/** Runs a JSON Lines file of single-instruction cases, gzipped or plain. */
export function runVectors(
  cpu: string,
  file: InputFile,
  onFailure: (failure: VectorFailure) => void,
  compile: boolean = false,
): VectorTotals {
  const makeRunner = VECTOR_CPUS.get(cpu);
  if (makeRunner === undefined) {
    throw new InputError(
      `There is no CPU called "${cpu}".`,
      `The CPUs are ${[...VECTOR_CPUS.keys()].join(", ")}.`,
    );
  }
  const runCase = makeRunner(compile);
  const totals: VectorTotals = { passed: 0, failed: 0, skipped: 0 };
  let lineNumber = 0;
  for (const line of readLines(file)) {
    lineNumber++;
    if (line.trim() === "") continue;
    const { name, result } = runLine(runCase, line, `${file.name}:${lineNumber}`, cpu);
    totals[result.outcome]++;
    if (result.outcome === "passed" && result.compiled) totals.compiled = (totals.compiled ?? 0) + 1;
    if (result.outcome === "failed") onFailure({ name, differences: result.differences });
  }
  if (totals.passed + totals.failed + totals.skipped === 0)
    throw new InputError(`${file.name} holds no cases.`);
  return totals;
}

function runLine(
  runCase: CaseRunner,
  line: string,
  place: string,
  cpu: string,
): { name: string; result: CaseResult } {
  try {
    const parsed: unknown = JSON.parse(line);
    const result = runCase(parsed);
    return { name: String((parsed as { name?: unknown }).name ?? place), result };
  } catch (error) {
    if (error instanceof SyntaxError) {
      throw new InputError(`${place} is not JSON.`, "A vector file has one JSON object a line, in UTF-8.");
    }
    if (error instanceof ZodError) {
      const [issue] = error.issues;
      throw new InputError(
        `${place} is not a case for the ${cpu}: ${issue.path.join(".") || "the line"}: ${issue.message}.`,
        "Check that --cpu matches the file.",
      );
    }
    throw error;
  }
}

function* readLines(file: InputFile): Generator<string> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for (const chunk of readChunks(file)) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines;
    if (unfinished.length > MAX_LINE_LENGTH) {
      throw new InputError(
        `${file.name} is not a vector file: it has a line of over ${describeSize(MAX_LINE_LENGTH)}.`,
      );
    }
  }
  yield unfinished;
}

function* readChunks({ name, bytes }: InputFile): Generator<Uint8Array> {
  if (archiveFormatOf(bytes) === "gzip") {
    yield* inflatePieces(name, bytes, "gzip");
    return;
  }
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    yield bytes.subarray(start, start + CHUNK_BYTES);
}
