/** Two seconds of a Pokémon mini. */
const SHORT_RUN_TICKS = 8_000_000;
/** Of CPU time: about what V8 takes to optimise an interpreter. */
const PATIENCE_MICROSECONDS = 100_000;

/** Called between slices, and with `true` when the run has ended. */
type Review = (ended?: boolean) => void;

/**
 * A short run is over before V8's optimiser has finished, and the process then waits for it. So such a run
 * goes without, until it has taken long enough to gain from it.
 */
export async function holdOptimiser(ticks: number): Promise<Review> {
  if (ticks > SHORT_RUN_TICKS) return () => undefined;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-turbofan");
  const start = process.cpuUsage();
  return (ended = false) => {
    if (ended || process.cpuUsage(start).user > PATIENCE_MICROSECONDS) setFlagsFromString("--turbofan");
  };
}
