import { spawnSync } from "node:child_process";

/** A way to run one workload: the command that does `amount` of it. */
export interface Contender {
  readonly name: string;
  readonly command: (amount: number) => readonly string[];
  /** An amount that takes this contender a few seconds. */
  readonly amount: number;
}

export interface Figure {
  readonly median: number;
  /** Half the range of the middle half of the values, as a share of the median. */
  readonly spread: number;
}

/** The wall-clock seconds that a command takes. */
export function timeCommand([program, ...args]: readonly string[], cwd: string): number {
  const started = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return (performance.now() - started) / 1000;
}

export function summarise(values: readonly number[]): Figure {
  const sorted = values.toSorted((first, second) => first - second);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const outliers = sorted.length >> 2;
  return { median, spread: (sorted[sorted.length - 1 - outliers] - sorted[outliers]) / 2 / median };
}

/**
 * Each contender's amount of work per second. A run of one unit is subtracted, which takes out start-up.
 * The contenders take turns, so that a busy moment on the host does not fall on one alone.
 */
export function measureRates(contenders: readonly Contender[], repeats: number, cwd: string): Figure[] {
  const rates = contenders.map((): number[] => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    contenders.forEach(({ command, amount }, index) => {
      const startUp = timeCommand(command(1), cwd);
      rates[index].push((amount - 1) / (timeCommand(command(amount), cwd) - startUp));
    });
  }
  return rates.map(summarise);
}
