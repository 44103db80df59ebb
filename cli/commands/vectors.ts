import { runVectors } from "../../engine/vectors/run-vectors.ts";
import { CHECK_FAILED } from "../exit-status.ts";
import { readInputFile } from "../files.ts";
import { print } from "../terminal.ts";

const MAX_FILE_BYTES = 0x40000000;
const FAILURES_SHOWN = 20;

export interface VectorsOptions {
  readonly cpu: string;
  readonly compile?: boolean;
}

export function vectors(path: string, options: VectorsOptions): void {
  let shown = 0;
  const { passed, failed, skipped, compiled } = runVectors(
    options.cpu,
    readInputFile(path, MAX_FILE_BYTES),
    (failure) => {
      if (shown++ < FAILURES_SHOWN) print(`${failure.name}: ${failure.differences.join("; ")}`);
    },
    options.compile,
  );
  if (failed > FAILURES_SHOWN) print(`... and ${failed - FAILURES_SHOWN} more`);
  if (options.compile)
    print(`${compiled ?? 0} ran as compiled code; the compiler left the rest to the interpreter.`);
  print(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
  if (failed > 0) process.exitCode = CHECK_FAILED;
}
