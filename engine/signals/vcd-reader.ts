import { InputError } from "../../cores/kit/input-error.ts";
import { decodeText } from "../../toolchain/source/text.ts";
import type { InputFile } from "../family.ts";
import { type Changes, SECONDS_PER_UNIT, type Trace, UNKNOWN } from "./trace.ts";

/** Their contents are ordinary value changes. */
const DUMP_KEYWORDS = new Set(["$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end"]);

/** A line goes by its dotted path, and also by its own name where no other has that. */
export function readVcd(file: InputFile): Trace {
  return new VcdReader(file).read();
}

class VcdReader {
  private readonly text: string;
  private readonly word = /\S+/g;
  private readonly scopes: string[] = [];
  private readonly byCode = new Map<string, Changes>();
  private readonly lines = new Map<string, Changes>();
  /** Null marks a name that several lines have. */
  private readonly byOwnName = new Map<string, Changes | null>();
  private secondsPerStep?: number;
  private start?: number;
  private time = 0;
  private position = 0;

  constructor(private readonly file: InputFile) {
    this.text = decodeText(file.bytes);
  }

  read(): Trace {
    for (let word = this.next(); word !== undefined; word = this.next()) {
      if (word[0] === "#") this.moveTo(word);
      else if (word[0] !== "$") this.change(word);
      else if (!DUMP_KEYWORDS.has(word)) this.declare(word, this.wordsToEnd());
    }
    const { lines, secondsPerStep, start = 0, time: end } = this;
    if (lines.size === 0) this.refuse("it declares no $var");
    if (secondsPerStep === undefined) this.refuse("it has no $timescale");
    for (const [name, changes] of this.byOwnName)
      if (changes !== null && !lines.has(name)) lines.set(name, changes);
    return { secondsPerStep, start, end, lines };
  }

  private next(): string | undefined {
    const match = this.word.exec(this.text);
    this.position = match?.index ?? this.position;
    return match?.[0];
  }

  private refuse(reason: string): never {
    const line = this.text.slice(0, this.position).split("\n").length;
    throw new InputError(`${this.file.name}:${line}: this is not a whole VCD file: ${reason}.`);
  }

  private wordsToEnd(): string[] {
    const words: string[] = [];
    for (let word = this.next(); word !== "$end"; word = this.next())
      words.push(word ?? this.refuse("an $end is missing"));
    return words;
  }

  private declare(keyword: string, words: readonly string[]): void {
    if (keyword === "$scope") this.scopes.push(words[1]);
    else if (keyword === "$upscope") this.scopes.pop();
    else if (keyword === "$var") this.addVariable(words);
    else if (keyword === "$timescale") {
      const [, count, unit] = /^([1-9]\d*)([a-z]+)$/.exec(words.join("").toLowerCase()) ?? [];
      this.secondsPerStep =
        Number(count) * (SECONDS_PER_UNIT.get(unit) ?? this.refuse("its $timescale is not a time"));
    }
  }

  /** Logic analysers allow spaces in a name. A vector's range is no part of it, but one bit's number is. */
  private addVariable([, , code, ...reference]: readonly string[]): void {
    if (reference.length === 0) this.refuse("a $var has no name");
    const name = reference
      .join(" ")
      .replace(/\s*\[\d+:\d+\]$/, "")
      .replace(" [", "[");
    const changes = this.byCode.get(code) ?? { times: [], values: [] };
    this.byCode.set(code, changes);
    this.lines.set([...this.scopes, name].join("."), changes);
    const isTaken = this.byOwnName.has(name) && this.byOwnName.get(name) !== changes;
    this.byOwnName.set(name, isTaken ? null : changes);
  }

  private moveTo(word: string): void {
    const time = /^#\d+$/.test(word)
      ? Number(word.slice(1))
      : this.refuse(`${word.slice(0, 20)} is not a time`);
    if (time < this.time) this.refuse("time goes backwards");
    this.time = time;
    this.start ??= time;
  }

  private change(word: string): void {
    const kind = word[0].toLowerCase();
    const isScalar = "01xz".includes(kind);
    const changes = this.byCode.get((isScalar ? word.slice(1) : this.next()) ?? "");
    if (changes === undefined || !(isScalar || "brs".includes(kind))) {
      this.refuse(`"${word.slice(0, 20)}" is not a change of a declared line`);
    }
    const digits = isScalar ? kind : word.slice(1);
    const isBinary = kind !== "r" && kind !== "s" && /^[01]+$/.test(digits);
    this.start ??= this.time;
    changes.times.push(this.time);
    changes.values.push(isBinary ? Number.parseInt(digits, 2) : UNKNOWN);
  }
}
