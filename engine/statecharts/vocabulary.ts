/** The part of SCXML that is supported. Whatever else a chart holds is refused by name. */
import { InputError } from "../../cores/kit/input-error.ts";
import { suggestWord } from "../nearest-word.ts";
import type { Element, Name } from "./xml.ts";

const SCXML = "http://www.w3.org/2005/07/scxml";
const OURS = "urn:pocketcore";
const SEE_MANUAL = "docs/statecharts.md lists what a chart can hold.";

const ACTIONS = "raise send cancel assign if log";
const IN_STATE = "onentry onexit transition state parallel history datamodel pc:expect";

/** For each element, its attributes and then its children. */
const GRAMMAR: Readonly<Record<string, readonly [string, string]>> = {
  scxml: ["initial name version datamodel binding", "state parallel final datamodel transition"],
  state: ["id initial", `${IN_STATE} initial final`],
  parallel: ["id", IN_STATE],
  final: ["id", "onentry onexit pc:expect"],
  history: ["id type", "transition"],
  initial: ["", "transition"],
  transition: ["event cond target type pc:after", ACTIONS],
  onentry: ["", ACTIONS],
  onexit: ["", ACTIONS],
  datamodel: ["", "data"],
  data: ["id expr", ""],
  raise: ["event", ""],
  send: ["event delay delayexpr id target type", ""],
  cancel: ["sendid", ""],
  assign: ["location expr", ""],
  if: ["cond", `${ACTIONS} elseif else`],
  elseif: ["cond", ""],
  else: ["", ""],
  log: ["label expr", ""],
  "pc:expect": ["cond screen region", ""],
};
/** The rest of the standard's elements. */
const UNSUPPORTED = ["script", "invoke", "finalize", "foreach", "donedata", "param", "content"];

/** An element whose name, attributes and children are all supported. */
export class Tag {
  readonly name: string;
  readonly place: string;
  readonly line: number;
  readonly children: readonly Tag[];
  private readonly attributes = new Map<string, string>();

  constructor(element: Element, allowed: readonly string[] = ["scxml"]) {
    this.place = element.place;
    this.line = element.line;
    this.name = nameOf(element, this.place) ?? element.written;
    if (UNSUPPORTED.includes(this.name)) this.refuse(`<${this.name}> is not supported`, SEE_MANUAL);
    if (!allowed.includes(this.name)) {
      const isKnown = Object.hasOwn(GRAMMAR, this.name);
      this.refuse(
        `<${element.written}> ${isKnown ? "cannot stand here" : "is not a known element"}`,
        isKnown || allowed.length === 0 ? SEE_MANUAL : suggestWord(this.name, allowed),
      );
    }
    const [attributes, children] = GRAMMAR[this.name].map(wordsOf);
    for (const attribute of element.attributes) {
      const name = nameOf(attribute, this.place);
      if (name === undefined) continue;
      if (!attributes.includes(name)) {
        this.refuse(
          `the attribute ${attribute.written} of <${element.written}> is not supported`,
          `It takes ${attributes.join(", ") || "none"}.`,
        );
      }
      this.attributes.set(name, attribute.value.trim());
    }
    if (element.hasText) this.refuse(`text inside <${element.written}> is not supported`, SEE_MANUAL);
    this.children = element.children
      .filter((child) => nameOf(child, child.place) !== undefined)
      .map((child) => new Tag(child, children));
  }

  get(attribute: string): string | undefined {
    return this.attributes.get(attribute);
  }

  need(attribute: string): string {
    return this.get(attribute) || this.refuse(`<${this.name}> needs the attribute ${attribute}`);
  }

  words(attribute: string): string[] {
    return wordsOf(this.get(attribute) ?? "");
  }

  /** The first is the default. */
  choice(attribute: string, values: readonly string[]): string {
    const value = this.get(attribute) ?? values[0];
    if (values.includes(value)) return value;
    return this.refuse(`${attribute}="${value}" is not supported`, `Write ${values.join(" or ")}.`);
  }

  all(name: string): Tag[] {
    return this.children.filter((child) => child.name === name);
  }

  refuse(cause: string, hint?: string): never {
    throw new InputError(`${this.place}: ${cause}.`, hint);
  }
}

/** Undefined for another tool's markup, such as an editor's positions, which SCXML says to pass over. */
function nameOf({ written, local, namespace }: Name, place: string): string | undefined {
  if (namespace === SCXML || namespace === "") return local;
  if (namespace === OURS) return `pc:${local}`;
  // Passing over a misspelt namespace would leave a chart that checks less than it says.
  const isOurs = written.startsWith("pc:") || local === "expect" || local === "after";
  if (!isOurs && local !== "scxml") return undefined;
  throw new InputError(
    `${place}: ${written} is in the namespace ${namespace}.`,
    `It must be ${isOurs ? OURS : SCXML}.`,
  );
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
