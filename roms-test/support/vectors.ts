import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { runVectors, type VectorFailure } from "../../engine/vectors/run-vectors.ts";

/** Runs a file in the interpreter, and then in the compiler, which must take `compiledShare` of the cases. */
export function expectVectorsToPass(
  cpu: string,
  path: string | URL,
  passed: number,
  compiledShare: number,
  skipped = 0,
): void {
  const file = { name: "vectors", bytes: readFileSync(path) };
  for (const compile of [false, true]) {
    const failures: VectorFailure[] = [];
    const { compiled = 0, ...totals } = runVectors(cpu, file, (failure) => failures.push(failure), compile);
    expect(failures.slice(0, 5), compile ? "compiled" : "interpreted").toEqual([]);
    expect(totals).toEqual({ passed, failed: 0, skipped });
    if (compile) expect(compiled / passed).toBeGreaterThan(compiledShare);
  }
}
