import { readSync } from "node:fs";
import type { HostServices } from "../../cores/kit/host.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Rom } from "../../engine/rom.ts";
import { openHostDirectory } from "./host-directory.ts";

const STANDARD_INPUT = 0;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const RETRY_MILLISECONDS = 10;

/** What a semihosted program gets from the command line. `beforeWaiting` must show any pending output. */
export function hostServices(
  rom: Rom,
  args: readonly string[],
  hostDir: string | undefined,
  beforeWaiting: () => void,
): HostServices {
  if (!rom.family.options.includes("readConsole")) {
    if (args.length === 0 && hostDir === undefined) return {};
    throw new InputError(
      `The ${rom.machine.name} takes no ${hostDir === undefined ? `arguments, such as "${args[0]}"` : "--host-dir"}.`,
      "Only a semihosted program on the arm720t does.",
    );
  }
  return {
    arguments: args,
    hostDirectory: hostDir === undefined ? undefined : openHostDirectory(hostDir),
    readConsole: (length) => {
      beforeWaiting();
      return withSignalsFatal(() => readStandardInput(length));
    },
  };
}

/** No signal handler can run while a read blocks, so Ctrl-C would seem to do nothing. */
function withSignalsFatal<Result>(operation: () => Result): Result {
  const handlers = SIGNALS.flatMap((signal) =>
    process.listeners(signal).map((handler) => ({ signal, handler })),
  );
  for (const { signal, handler } of handlers) process.off(signal, handler);
  try {
    return operation();
  } finally {
    for (const { signal, handler } of handlers) process.once(signal, handler);
  }
}

function readStandardInput(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (;;) {
    try {
      return bytes.subarray(0, readSync(STANDARD_INPUT, bytes));
    } catch (error) {
      // A terminal or pipe may be in non-blocking mode. An input that cannot be read has ended.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return new Uint8Array();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
