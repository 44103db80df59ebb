import { type Runnable, runInSlices } from "../run/slices.ts";

export class Interrupted extends Error {}

/** Shows progress, and throws `Interrupted` at Ctrl-C. */
export async function runTo(runnable: Runnable, end: number): Promise<void> {
  if (!(await runInSlices(runnable, end, () => undefined))) throw new Interrupted();
}
