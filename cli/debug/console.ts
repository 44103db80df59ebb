import { dirname } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Debugger } from "../../engine/debugger/debugger.ts";
import type { Goal, Stop } from "../../engine/debugger/goals.ts";
import { MAX_NESTING } from "../../toolchain/source/limits.ts";
import { findFile } from "../source-files.ts";
import { print, printError } from "../terminal.ts";
import { type Command, type Context, FailedCheck } from "./command.ts";
import { requireCommand } from "./commands/index.ts";
import { ExecutedAddresses } from "./executed.ts";
import { describeHere, describeStop, formatSeconds } from "./format.ts";
import { type LineSource, openCommandFile } from "./input.ts";
import type { GrowingFiles, Session } from "./session.ts";
import { Transcript } from "./transcript.ts";
import { Words } from "./words.ts";

const PROMPT = ">";
/** How much emulated time runs between looks at the host's clock, and how long Ctrl-C may have to wait. */
const SLICE_SECONDS = 0.02;
const BUSY_MILLISECONDS = 25;
/** A whole line from `#` or `//`, or the rest of one from a `;` outside quotes. */
const COMMENT = /^\s*(?:#|\/\/).*|("[^"]*"|'.')|;.*/g;

export interface ConsoleOptions {
  readonly files: GrowingFiles;
  /** The longest that one command runs the machine, unless it says how long. */
  readonly limitSeconds: number;
  /** Opens a ROM, or the first one again. */
  open(path?: string): Promise<Session>;
}

/** An error that has been given its file and line. */
class PlacedError extends InputError {}

/** Reads commands and carries them out. */
export class DebugConsole implements Context {
  readonly files: GrowingFiles;
  readonly executed = new ExecutedAddresses();
  readonly log: Transcript;
  readonly record: Transcript;
  readonly breakLines = new Map<number, string>();
  line = "";
  countsSteps = false;
  hasQuit = false;
  /** Set by Ctrl-C, and until the next command is typed. */
  interrupted = false;
  private busy = false;
  /** The innermost last. */
  private readonly sources: LineSource[] = [];

  constructor(
    public session: Session,
    private readonly options: ConsoleOptions,
  ) {
    this.files = options.files;
    this.log = new Transcript(this.files);
    this.record = new Transcript(this.files);
    this.debug.emulator.watch(this.executed);
  }

  get debug(): Debugger {
    return this.session.debug;
  }

  /** Stops the machine and any command file. Returns false if the console was only waiting. */
  interrupt(): boolean {
    this.interrupted = this.busy;
    return this.busy;
  }

  /** From a file or a pipe, the first error ends it. */
  async read(source: LineSource, pauseSeconds = 0): Promise<void> {
    this.sources.push(source);
    try {
      while (!this.hasQuit && (source.interactive || !this.interrupted)) {
        const line = await source.next(PROMPT);
        if (line === undefined) return;
        if (source.interactive) await this.obeyPerson(line);
        else await this.obeyFile(line, source);
        if (pauseSeconds > 0) await setTimeout(1000 * pauseSeconds);
      }
    } finally {
      this.sources.pop();
    }
  }

  say(line: string): void {
    this.session.serial.endLine();
    print(line);
    this.log.add(line);
  }

  async ask(prompt: string): Promise<string> {
    const answer = withoutComment((await this.source.next(prompt)) ?? "q");
    this.echo(prompt, answer);
    return answer;
  }

  async go(goal: Goal): Promise<void> {
    const { target, emulator } = this.debug;
    const { processor } = emulator.machine;
    const before = { tick: target.now, instructions: processor.instructions };
    const stop = await this.pursue(goal);
    for (const line of describeStop(target, stop)) this.say(line);
    if (goal.kind === "continue" || goal.kind === "cursor") {
      const instructions = `${(processor.instructions - before.instructions).toLocaleString("en-US")} instructions`;
      this.say(`Ran ${this.countsSteps ? instructions : formatSeconds(target, target.now - before.tick)}.`);
    }
    for (const line of describeHere(target)) this.say(line);
  }

  async runFile(path: string, pauseSeconds: number): Promise<void> {
    if (this.sources.length > MAX_NESTING)
      throw new InputError(`Command files nest more than ${MAX_NESTING} deep.`);
    const caller = this.sources.at(-1)?.path;
    const found = findFile(path) ?? (caller === undefined ? undefined : findFile(path, dirname(caller)));
    await this.read(openCommandFile(found ?? path), pauseSeconds);
  }

  /** Labels, fault stops and breakpoints carry over. Those that were set by name follow their symbols. */
  async load(path?: string): Promise<void> {
    const { session: old, breakLines } = this;
    this.session = await this.options.open(path);
    old.close();
    const { debug } = this;
    const lines = new Map(breakLines);
    const { kinds, stackLimit } = old.debug.faultStops;
    breakLines.clear();
    this.executed.clear();
    debug.emulator.watch(this.executed);
    debug.setSymbols(undefined, old.debug.labels);
    debug.stopOnFaults(kinds, stackLimit);
    for (const { id, spec } of old.debug.breakpoints.list) {
      try {
        breakLines.set(debug.breakpoints.add(spec).id, lines.get(id) ?? "");
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.say(`Dropped "${lines.get(id)}": ${error.message}`);
      }
    }
  }

  quit(): void {
    this.hasQuit = true;
  }

  private get source(): LineSource {
    return this.sources[this.sources.length - 1];
  }

  private async obeyPerson(line: string): Promise<void> {
    this.interrupted = false;
    try {
      // As in db62, Enter alone steps.
      await this.obey(line.trim() === "" ? "s" : line);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof FailedCheck)) throw error;
      printError(error.message);
      if (error instanceof InputError && error.hint !== undefined) printError(error.hint);
    }
  }

  private async obeyFile(line: string, { place }: LineSource): Promise<void> {
    try {
      await this.obey(line);
    } catch (error) {
      if (error instanceof FailedCheck) error.place ??= place;
      if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
      throw new PlacedError(`${place}: ${error.message}`, error.hint);
    }
  }

  private async obey(written: string): Promise<void> {
    const line = withoutComment(written);
    if (line === "") return;
    this.echo(PROMPT, line);
    const [name] = line.split(/\s/, 1);
    const command = requireCommand(name);
    const text = line.length > name.length ? line.slice(name.length) : await this.guide(command);
    if (text === undefined) return;
    const wasBusy = this.busy;
    this.line = `${name.toLowerCase()}${text}`;
    this.busy = true;
    try {
      await command.run(this, new Words(text, this.debug, command.usage));
    } finally {
      this.busy = wasBusy;
    }
  }

  /** An empty answer calls the command off. */
  private async guide({ guidance = [] }: Command): Promise<string | undefined> {
    let text = "";
    for (const question of guidance) {
      const answer = await this.ask(`${question} ? `);
      if (answer === "" || answer === "q") return undefined;
      text += /^[^"]*\s/.test(answer) ? ` "${answer}"` : ` ${answer}`;
    }
    return text;
  }

  private echo(prompt: string, line: string): void {
    if (this.source.interactive) this.log.add(`${prompt}${line}`);
    else this.say(`${prompt}${line}`);
    // A command file's own lines would run twice, and `rec` would empty the file as it was read.
    if (this.sources.length === 1 && !/^rec\b/i.test(line)) this.record.add(line);
  }

  private async pursue(goal: Goal): Promise<Stop> {
    const { debug, options } = this;
    const { emulator, runner } = debug;
    const limit = goal.kind === "time" ? goal.tick : emulator.tick + emulator.toTicks(options.limitSeconds);
    let breathed = performance.now();
    debug.resume(goal);
    for (;;) {
      const stop = debug.run(Math.min(limit, emulator.tick + emulator.toTicks(SLICE_SECONDS)));
      const isOverdue = !runner.goingBack && emulator.tick >= limit;
      const hasWorkedLong = performance.now() - breathed > BUSY_MILLISECONDS;
      if (stop === undefined && !isOverdue && !hasWorkedLong) continue;
      this.session.serial.flush();
      if (stop !== undefined) return stop;
      await setImmediate();
      breathed = performance.now();
      if (!isOverdue && !this.interrupted) continue;
      this.say(
        isOverdue ? `Nothing stopped it in ${options.limitSeconds} s (see --seconds).` : "Interrupted.",
      );
      return debug.pause();
    }
  }
}

function withoutComment(line: string): string {
  return line.replace(COMMENT, (_, quoted?: string) => quoted ?? "").trim();
}
