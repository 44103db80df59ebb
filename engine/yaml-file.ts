/** YAML that people type, checked against a schema, with every fault given its line. */
import { type Document, isMap, isNode, isScalar, Lexer, LineCounter, parseAllDocuments, visit } from "yaml";
import { z } from "zod";
import { InputError } from "../cores/kit/input-error.ts";
import { decodeLines } from "../toolchain/source/text.ts";
import type { InputFile } from "./family.ts";
import { suggestWord } from "./nearest-word.ts";

const MAX_DEPTH = 64;

type Issue = z.core.$ZodIssue;
export type Path = readonly PropertyKey[];

/** An object that refuses an unknown key and suggests a known one. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? suggestWord(issue.keys[0], Object.keys(shape)) : undefined,
  });
}

class YamlDocument {
  readonly value: unknown;

  constructor(
    private readonly name: string,
    private readonly document: Document,
    private readonly lines: LineCounter,
  ) {
    const [fault] = document.errors;
    if (fault !== undefined) {
      throw new InputError(
        `${name}:${lines.linePos(fault.pos[0]).line}: this is not YAML: ${fault.message}.`,
      );
    }
    visit(document, {
      Collection: (_key, _node, ancestors) => {
        if (ancestors.filter(isNode).length >= MAX_DEPTH) throw tooDeep(name);
      },
    });
    try {
      this.value = document.toJS();
    } catch (error) {
      throw new InputError(`${name}: ${(error as Error).message}.`);
    }
  }

  /** The line of a field, or else of the nearest thing that holds it. */
  lineOf(path: Path): number {
    const parent = this.document.getIn(path.slice(0, -1), true);
    const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1));
    const node = pair ? pair.key : this.document.getIn(path, true);
    if (isNode(node) && node.range) return this.lines.linePos(node.range[0]).line;
    return path.length === 0 ? 1 : this.lineOf(path.slice(0, -1));
  }

  check<Result>(schema: z.ZodType<Result>, hint: string, value: unknown = this.value): Result {
    const result = schema.safeParse(value, { reportInput: true, jitless: true });
    if (result.success) return result.data;
    const issue = mostTelling(result.error.issues);
    if (issue.code === "unrecognized_keys") {
      const [key] = issue.keys;
      const suggestion = issue.message.startsWith("Unrecognized") ? hint : issue.message;
      throw new InputError(
        `${this.name}:${this.lineOf([...issue.path, key])}: "${key}" is not a known key.`,
        suggestion,
      );
    }
    const subject = issue.path.filter((part) => typeof part === "string").join(".") || "the file";
    throw new InputError(`${this.name}:${this.lineOf(issue.path)}: ${subject} ${explain(issue)}.`, hint);
  }
}

/** One for each document in the file that is not empty. JSON is YAML too. */
export function readYaml(file: InputFile): YamlDocument[] {
  // Text pasted from a web page has no-break spaces.
  const text = `${decodeLines(file).join("\n").replaceAll("\u00a0", " ")}\n`;
  refuseDeepBrackets(file.name, text);
  const lineCounter = new LineCounter();
  return parseAllDocuments(text, { lineCounter, prettyErrors: false })
    .map((document) => new YamlDocument(file.name, document, lineCounter))
    .filter(({ value }) => value !== null && value !== undefined);
}

function tooDeep(name: string): InputError {
  return new InputError(`${name} is nested too deeply: the limit is ${MAX_DEPTH} levels.`);
}

/** The parser recurses, so this comes before it. */
function refuseDeepBrackets(name: string, text: string): void {
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === "]" || token === "}") depth--;
    else if ((token === "[" || token === "{") && ++depth > MAX_DEPTH) throw tooDeep(name);
  }
}

/** A misspelt key also causes a missing one, and says more. Of a union, the form that was meant is followed. */
function mostTelling(issues: readonly Issue[]): Issue {
  const followed = issues.map(followUnion);
  return followed.find(({ code }) => code === "unrecognized_keys") ?? followed[0];
}

function followUnion(issue: Issue): Issue {
  if (issue.code !== "invalid_union") return issue;
  const isOtherForm = ({ code, path }: Issue): boolean =>
    path.length === 0 && (code === "invalid_type" || code === "invalid_value" || code === "invalid_union");
  const meant = issue.errors.map(mostTelling).find((inner) => !isOtherForm(inner));
  return meant === undefined ? issue : { ...meant, path: [...issue.path, ...meant.path] };
}

function explain(issue: Issue): string {
  if ((issue.code === "invalid_type" || issue.code === "invalid_union") && issue.input === undefined)
    return "is missing";
  if (issue.code === "invalid_value") return `must be one of ${issue.values.join(", ")}`;
  // Our own messages continue the sentence; the library's begin one.
  if (/^[a-z]/.test(issue.message)) return issue.message;
  return issue.code === "invalid_union"
    ? "has none of the forms that it can take"
    : `is wrong. ${issue.message}`;
}
