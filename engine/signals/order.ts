/** Allowed orders of events, in Rem's notation of traces, followed by taking derivatives. */
import { InputError } from "../../cores/kit/input-error.ts";

const MAX_DEPTH = 64;
const MAX_SYMBOLS = 1000;
const MAX_TERMS = 100_000;

type Shape =
  | { readonly kind: "done" }
  | { readonly kind: "event"; readonly name: string }
  | { readonly kind: "repeat"; readonly body: Term }
  | { readonly kind: "sequence" | "choice"; readonly left: Term; readonly right: Term }
  /** The two sides go together on the events that both of them name, and interleave on the rest. */
  | { readonly kind: "weave"; readonly left: Term; readonly right: Term; readonly shared: readonly string[] };

/** What may still happen. Equal terms are one object. */
export interface Term {
  readonly id: number;
  readonly shape: Shape;
  readonly mayEnd: boolean;
  readonly next: Map<string, readonly Term[]>;
}

interface Parsed {
  readonly term: Term;
  readonly names: ReadonlySet<string>;
}

/** From the loosest. */
const OPERATORS = [
  ["|", "choice"],
  [";", "sequence"],
  [",", "weave"],
] as const;

export class Order {
  readonly start: Term;
  /** Every event that the text names. */
  readonly names: ReadonlySet<string>;
  private readonly terms = new Map<string, Term>();
  private readonly done = this.intern({ kind: "done" });
  private readonly tokens: string[];

  constructor(private readonly text: string) {
    this.tokens = (text.match(/[\w.+-]+|\S/g) ?? []).reverse();
    if (this.tokens.length > MAX_SYMBOLS) this.refuse(`it has more than ${MAX_SYMBOLS} symbols`);
    const { term, names } = this.parse(0, 0);
    if (this.tokens.length > 0) this.refuse(`"${this.tokens.pop()}" is out of place`);
    this.start = term;
    this.names = names;
  }

  /** Empty if the event is not allowed. */
  after(term: Term, event: string): readonly Term[] {
    const known = term.next.get(event) ?? [...new Set(this.derive(term, event))];
    term.next.set(event, known);
    return known;
  }

  private derive(term: Term, event: string): Term[] {
    const { shape } = term;
    switch (shape.kind) {
      case "done":
        return [];
      case "event":
        return shape.name === event ? [this.done] : [];
      case "repeat":
        return this.after(shape.body, event).map((rest) => this.sequence(rest, term));
      case "choice":
        return [...this.after(shape.left, event), ...this.after(shape.right, event)];
      case "sequence": {
        const within = this.after(shape.left, event).map((rest) => this.sequence(rest, shape.right));
        return shape.left.mayEnd ? [...within, ...this.after(shape.right, event)] : within;
      }
      case "weave": {
        const [lefts, rights] = [this.after(shape.left, event), this.after(shape.right, event)];
        const weave = (left: Term, right: Term): Term => this.intern({ ...shape, left, right });
        if (shape.shared.includes(event))
          return lefts.flatMap((left) => rights.map((right) => weave(left, right)));
        return [
          ...lefts.map((left) => weave(left, shape.right)),
          ...rights.map((right) => weave(shape.left, right)),
        ];
      }
    }
  }

  private sequence(left: Term, right: Term): Term {
    return left === this.done ? right : this.intern({ kind: "sequence", left, right });
  }

  private intern(shape: Shape): Term {
    const key = JSON.stringify(shape, (field, value) =>
      ["left", "right", "body"].includes(field) ? value.id : value,
    );
    const term = this.terms.get(key) ?? {
      id: this.terms.size,
      shape,
      mayEnd: mayEnd(shape),
      next: new Map(),
    };
    if (this.terms.set(key, term).size > MAX_TERMS) this.refuse("it has too many states");
    return term;
  }

  private parse(level: number, depth: number): Parsed {
    if (level === OPERATORS.length) return this.parseUnit(depth);
    const [symbol, kind] = OPERATORS[level];
    const left = this.parse(level + 1, depth);
    if (this.tokens.at(-1) !== symbol) return left;
    this.tokens.pop();
    const right = this.parse(level, depth);
    const sides = { left: left.term, right: right.term };
    const shared = [...left.names].filter((name) => right.names.has(name));
    const term = this.intern(kind === "weave" ? { kind, ...sides, shared } : { kind, ...sides });
    return { term, names: new Set([...left.names, ...right.names]) };
  }

  private parseUnit(depth: number): Parsed {
    const token = this.tokens.pop() ?? this.refuse("it ends too soon");
    if (/^\w/.test(token))
      return { term: this.intern({ kind: "event", name: token }), names: new Set([token]) };
    if (token !== "(" && token !== "{") this.refuse(`"${token}" is out of place`);
    if (depth >= MAX_DEPTH) this.refuse(`it nests more than ${MAX_DEPTH} deep`);
    const { term, names } = this.parse(0, depth + 1);
    const closing = token === "(" ? ")" : "}";
    if (this.tokens.pop() !== closing) this.refuse(`a "${closing}" is missing`);
    return { term: token === "(" ? term : this.intern({ kind: "repeat", body: term }), names };
  }

  private refuse(reason: string): never {
    throw new InputError(
      `Cannot use the order "${this.text.slice(0, 80)}": ${reason}.`,
      "Join events by ; for sequence, | for choice and a comma for weave, and put { } round a repetition.",
    );
  }
}

function mayEnd(shape: Shape): boolean {
  if (shape.kind === "choice") return shape.left.mayEnd || shape.right.mayEnd;
  if (shape.kind === "sequence" || shape.kind === "weave") return shape.left.mayEnd && shape.right.mayEnd;
  return shape.kind !== "event";
}
