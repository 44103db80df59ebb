/** XML that people type, as elements that know their namespace and line. No entity is declared or fetched. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../../cores/kit/input-error.ts";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "../../toolchain/source/limits.ts";
import { decodeLines } from "../../toolchain/source/text.ts";
import type { InputFile } from "../family.ts";
import { describeSize } from "../limits.ts";

const ESCAPING = "In an attribute, write & as &amp; and < as &lt;. A chart cannot declare entities.";

export interface Name {
  /** As written, with its prefix. */
  readonly written: string;
  readonly local: string;
  /** Empty for none. */
  readonly namespace: string;
}

export interface Attribute extends Name {
  readonly value: string;
}

export interface Element extends Name {
  /** `file:line`. */
  readonly place: string;
  readonly line: number;
  readonly attributes: readonly Attribute[];
  readonly children: readonly Element[];
  /** Whether it holds text of its own, besides white space. */
  readonly hasText: boolean;
}

export function readXml(file: InputFile): Element {
  if (file.bytes.length > MAX_SOURCE_BYTES) {
    throw new InputError(`${file.name} is too large: the limit is ${describeSize(MAX_SOURCE_BYTES)}.`);
  }
  // Text pasted from a web page has no-break spaces, and often an empty line before the declaration.
  const text = decodeLines(file)
    .join("\n")
    .replaceAll("\u00a0", " ")
    .replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
  return new Converter(file.name, text).convert(parse(file.name, text), () => undefined, 1);
}

function tooDeep(name: string): InputError {
  return new InputError(`${name} is nested too deeply: the limit is ${MAX_NESTING} levels.`);
}

function parse(name: string, text: string): XmlElement {
  try {
    return parseXml(text, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    // The parser recurses.
    if (error instanceof RangeError) throw tooDeep(name);
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.replace(/ \(line \d+, column \d+\)\n.*/s, "");
    const hint = /entity|reference|`<`/i.test(cause) ? ESCAPING : undefined;
    throw new InputError(`${name}:${error.line}: this is not XML: ${cause}.`, hint);
  }
}

type FindNamespace = (declaration: string) => string | undefined;

class Converter {
  private line = 1;
  private offset = 0;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {}

  /** Elements come in document order, so the lines are counted once. */
  convert(node: XmlElement, outer: FindNamespace, depth: number): Element {
    if (depth > MAX_NESTING) throw tooDeep(this.name);
    for (; this.offset < node.start; this.offset++) if (this.text[this.offset] === "\n") this.line++;
    const { line } = this;
    const place = `${this.name}:${line}`;
    const find: FindNamespace = (declaration) => node.attributes[declaration] ?? outer(declaration);

    function resolve(written: string, unprefixed: string): Name {
      const [prefix, local] = written.split(":");
      if (local === undefined) return { written, local: written, namespace: unprefixed };
      const namespace = prefix === "xml" ? prefix : find(`xmlns:${prefix}`);
      if (namespace !== undefined) return { written, local, namespace };
      throw new InputError(
        `${place}: the prefix of ${written} is not declared.`,
        `Add xmlns:${prefix}="..." to the outermost element. docs/statecharts.md has an example.`,
      );
    }
    return {
      ...resolve(node.name, find("xmlns") ?? ""),
      place,
      line,
      attributes: Object.entries(node.attributes)
        .filter(([written]) => !/^xmlns(:|$)/.test(written))
        .map(([written, value]) => ({ ...resolve(written, ""), value })),
      children: node.children
        .filter((child) => child instanceof XmlElement)
        .map((child) => this.convert(child, find, depth + 1)),
      hasText: node.children.some(
        (child) => !(child instanceof XmlElement) && "text" in child && child.text.trim(),
      ),
    };
  }
}
