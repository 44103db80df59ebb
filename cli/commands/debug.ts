import { InputError } from "../../cores/kit/input-error.ts";
import { FailedCheck } from "../debug/command.ts";
import { complete } from "../debug/completion.ts";
import { DebugConsole } from "../debug/console.ts";
import { describeHere } from "../debug/format.ts";
import { serveGdb } from "../debug/gdb-server.ts";
import { type LineSource, openCommandFile, openStandardInput } from "../debug/input.ts";
import { GrowingFiles, openSession, type Session, type SessionOptions } from "../debug/session.ts";
import { CHECK_FAILED, INTERRUPTED } from "../exit-status.ts";
import { parsePort } from "../port.ts";
import { parseSeconds } from "../run/arguments.ts";
import { print, printError } from "../terminal.ts";

/** With nobody there to press Ctrl-C, a breakpoint that never hits must not hang the job. */
const UNATTENDED_SECONDS = 60;

export interface DebugOptions extends SessionOptions {
  readonly gdb?: string;
  readonly script?: string;
  readonly seconds?: string;
}

async function debugWithGdb(
  name: string,
  args: readonly string[],
  options: DebugOptions,
  port: number,
): Promise<void> {
  if (options.script !== undefined || options.seconds !== undefined)
    throw new InputError(
      "--script and --seconds are for the console, and --gdb has none.",
      "Use gdb -x instead.",
    );
  const session = await openSession(name, args, options);
  try {
    await serveGdb(session, port);
  } finally {
    session.close();
  }
}

export async function debug(name: string, args: readonly string[], options: DebugOptions): Promise<void> {
  if (options.gdb !== undefined) return debugWithGdb(name, args, options, parsePort("--gdb", options.gdb));
  const attended = process.stdin.isTTY === true;
  const script = options.script === undefined ? undefined : openCommandFile(options.script);
  const readsCommands = attended || script === undefined;
  const defaultSeconds = attended ? Number.POSITIVE_INFINITY : UNATTENDED_SECONDS;
  const limitSeconds = options.seconds === undefined ? defaultSeconds : parseSeconds(options.seconds);
  const files = new GrowingFiles();
  let loaded = { name, options: { ...options, keepsStandardInput: readsCommands } };
  const open = async (path?: string): Promise<Session> => {
    const another = {
      ...loaded.options,
      symbols: undefined,
      entry: undefined,
      loadState: undefined,
      force: false,
    };
    const wanted = path === undefined ? loaded : { name: path, options: another };
    const session = await openSession(wanted.name, args, wanted.options, files);
    loaded = wanted;
    return session;
  };

  const console = new DebugConsole(await open(), { files, limitSeconds, open });
  const interrupt = (): boolean => console.interrupt();
  let input: LineSource | undefined;
  process.on("SIGINT", () => interrupt() || process.exit(INTERRUPTED));
  try {
    if (attended)
      print(`${console.debug.emulator.rom.machine.name}. "help" lists the commands, and Tab completes.`);
    for (const line of describeHere(console.debug.target)) print(line);
    if (script !== undefined) await console.read(script);
    if (readsCommands && !console.hasQuit) {
      input = openStandardInput({ complete: (line) => complete(console.debug, line), interrupt });
      await console.read(input);
    }
    process.exitCode =
      console.interrupted && !attended ? INTERRUPTED : console.debug.emulator.machine.exitStatus;
  } catch (error) {
    if (!(error instanceof FailedCheck)) throw error;
    printError(`pocketcore: ${error.place}: ${error.message}`);
    process.exitCode = CHECK_FAILED;
  } finally {
    input?.close?.();
    console.session.close();
  }
}
