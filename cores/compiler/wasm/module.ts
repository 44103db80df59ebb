/** Wraps one function in a module. Parameters and results are all 32-bit integers. */
import { I32_TYPE, Opcode, unsigned } from "./encoding.ts";
import { apply, type Expression, type Value } from "./values.ts";

/** Its `length` is its number of parameters. */
export type IntegerFunction = (...parameters: number[]) => number;

export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly functions?: readonly IntegerFunction[];
  readonly table?: WebAssembly.Table;
}

// biome-ignore format: as the specification lists them
const enum Section { Type = 1, Import = 2, Function = 3, Export = 7, Code = 10 }
// biome-ignore format: as the specification lists them
const enum Kind { Function, Table, Memory }

const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const ANY_SIZE = [0, 0];
/** Type n is that of a function with n parameters and one result. */
const MOST_PARAMETERS = 4;
/** The type of a function with no parameters and two results. */
export const PAIR_TYPE = MOST_PARAMETERS + 1;

function sized(bytes: readonly number[]): number[] {
  return unsigned(bytes.length).concat(bytes);
}

function vector(items: readonly (readonly number[])[]): number[] {
  return unsigned(items.length).concat(...items);
}

function name(text: string): number[] {
  return sized(Array.from(text, (character) => character.charCodeAt(0)));
}

function section(id: Section, items: readonly (readonly number[])[]): number[] {
  return [id].concat(sized(vector(items)));
}

function functionType(parameters: number, results: number): number[] {
  const integers = (count: number): number[] => sized(new Array<number>(count).fill(I32_TYPE));
  return [FUNCTION_TYPE, ...integers(parameters), ...integers(results)];
}

const TYPES = [
  ...Array.from({ length: MOST_PARAMETERS + 1 }, (_, parameters) => functionType(parameters, 1)),
  functionType(0, 2),
];

/** Calls one of `Imports.functions`. */
export function callImport(index: number, parameters: readonly Value[]): Expression {
  return apply(parameters, Opcode.Call, ...unsigned(index));
}

/** Calls a function of PAIR_TYPE in `Imports.table`, for `FunctionBuilder.setPair`. */
export function callInTable(index: Value): Expression {
  const onlyTable = 0;
  return apply([index], Opcode.CallIndirect, PAIR_TYPE, onlyTable);
}

/** `title` names the function in a profile. */
export function instantiate(
  title: string,
  type: number,
  body: readonly number[],
  { memory, functions = [], table }: Imports,
): IntegerFunction {
  const host: WebAssembly.ModuleImports = {};
  const declarations: number[][] = [];
  const declare = (value: WebAssembly.ImportValue, ...type: number[]): void => {
    const field = String(declarations.length);
    host[field] = value;
    declarations.push([...name("host"), ...name(field), ...type]);
  };
  declare(memory, Kind.Memory, ...ANY_SIZE);
  if (table !== undefined) declare(table, Kind.Table, FUNCTION_REFERENCE, ...ANY_SIZE);
  for (const imported of functions) declare(imported, Kind.Function, imported.length);

  // The body is copied only once, since it is nearly all of the module.
  const bodyHeading = [1, ...unsigned(body.length)];
  const heading = MAGIC_AND_VERSION.concat(
    section(Section.Type, TYPES),
    section(Section.Import, declarations),
    section(Section.Function, [[type]]),
    section(Section.Export, [[...name(title), Kind.Function, functions.length]]),
    [Section.Code, ...unsigned(bodyHeading.length + body.length), ...bodyHeading],
  );
  const bytes = new Uint8Array(heading.length + body.length);
  bytes.set(heading);
  bytes.set(body, heading.length);
  const module = new WebAssembly.Module(bytes);
  return new WebAssembly.Instance(module, { host }).exports[title] as IntegerFunction;
}
