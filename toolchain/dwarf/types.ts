/** C's types as plain data. They name each other by index into one list, and may form cycles. */

/** Untrusted types can be cyclic where C's cannot, so every walk stops at this depth. */
export const MAX_TYPE_DEPTH = 64;
/** The index of `void`, which also stands for any type that C lacks. */
export const VOID = 0;

export interface Member {
  /** Empty for an anonymous struct or union. */
  readonly name: string;
  readonly type: number;
  /** In bytes. */
  readonly offset: number;
  /** Of a bit field: its lowest bit, counted from `offset`, and its width. */
  readonly bits?: { readonly shift: number; readonly width: number };
}

export interface Enumerator {
  readonly name: string;
  readonly value: number;
}

export type CType =
  | { readonly kind: "void" | "function" }
  | {
      readonly kind: "integer" | "character" | "boolean" | "float";
      readonly name: string;
      readonly size: number;
      readonly signed: boolean;
    }
  | {
      readonly kind: "enum";
      readonly name: string;
      readonly size: number;
      readonly signed: boolean;
      readonly enumerators: readonly Enumerator[];
    }
  | { readonly kind: "pointer"; readonly size: number; readonly target: number }
  /** `count` is 0 where it is not known. */
  | { readonly kind: "array"; readonly element: number; readonly count: number }
  | {
      readonly kind: "struct" | "union";
      readonly name: string;
      readonly size: number;
      readonly members: readonly Member[];
    }
  /** The name of a qualifier is its keyword, such as `const`. */
  | { readonly kind: "typedef" | "qualifier"; readonly name: string; readonly target: number };

/** The type behind any typedefs and qualifiers. */
export function underlying(types: readonly CType[], index: number): CType {
  let type = types[index];
  for (let depth = 0; depth < MAX_TYPE_DEPTH; depth++) {
    if (type.kind !== "typedef" && type.kind !== "qualifier") return type;
    type = types[type.target];
  }
  return types[VOID];
}

/** In bytes. */
export function sizeOf(types: readonly CType[], index: number): number {
  let type = underlying(types, index);
  let count = 1;
  for (let depth = 0; depth < MAX_TYPE_DEPTH && type.kind === "array"; depth++) {
    count *= type.count;
    type = underlying(types, type.element);
  }
  const size = "size" in type ? count * type.size : 0;
  return Number.isSafeInteger(size) ? size : 0;
}

/** As a cast would spell it, but without a function's parameters. */
export function typeName(types: readonly CType[], index: number): string {
  let qualifiers = new Set<string>();
  let declarator = "";
  let type = types[index];
  for (let depth = 0; depth < MAX_TYPE_DEPTH; depth++) {
    if (type.kind === "qualifier") {
      qualifiers.add(type.name);
      type = types[type.target];
    } else if (type.kind === "pointer") {
      declarator =
        qualifiers.size === 0 ? `*${declarator}` : ["*", ...qualifiers, declarator].join(" ").trim();
      qualifiers = new Set();
      type = types[type.target];
    } else if (type.kind === "array") {
      declarator = `${declarator.startsWith("*") ? `(${declarator})` : declarator}[${type.count || ""}]`;
      type = types[type.element];
    } else break;
  }
  return [...qualifiers, ownName(type), declarator].join(" ").trim();
}

function ownName(type: CType): string {
  if (!("name" in type)) return type.kind;
  const isTagged = type.kind === "struct" || type.kind === "union" || type.kind === "enum";
  return isTagged ? `${type.kind} ${type.name || "{...}"}` : type.name;
}
