/** The tool chain's own files are JSON objects that begin with the name and version of their format. */
import { z } from "zod";
import { InputError } from "../cores/kit/input-error.ts";
import { decodeText } from "./source/text.ts";

/** Enough bytes to hold the format's name, however the JSON was laid out or encoded. */
const HEAD_BYTES = 256;
const REBUILD = "Build it again from its source.";

export interface FileFormat<Content> {
  readonly format: string;
  readonly version: number;
  /** For messages, with its article. */
  readonly description: string;
  readonly schema: z.ZodType<Content>;
}

const headingSchema = z.object({ version: z.int().positive() });

/** Each item of a list gets a line of its own, so that the file can be searched and compared. */
export function writeDocument<Content extends object>(
  { format, version }: FileFormat<Content>,
  content: Content,
): string {
  return `${layOut({ format, version, ...content })}\n`;
}

function layOut(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => `\n${JSON.stringify(item)}`).join(",")}\n]`;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{\n${fields.map(([key, field]) => `"${key}": ${layOut(field)}`).join(",\n")}\n}`;
}

export function isDocument({ format }: FileFormat<unknown>, bytes: Uint8Array): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${format}"`).test(
    decodeText(bytes.subarray(0, HEAD_BYTES)),
  );
}

export function readDocument<Content>(format: FileFormat<Content>, name: string, bytes: Uint8Array): Content {
  if (!isDocument(format, bytes)) throw new InputError(`${name} is not ${format.description}.`, REBUILD);
  const json = parseJson(name, bytes);
  const { version } = check(headingSchema, name, json);
  if (version > format.version) {
    throw new InputError(
      `${name} has version ${version} of its format, and this Pocketcore reads up to ${format.version}.`,
      "Update Pocketcore.",
    );
  }
  return check(format.schema, name, json);
}

function parseJson(name: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    throw new InputError(`${name} is damaged or cut short.`, REBUILD);
  }
}

function check<Content>(schema: z.ZodType<Content>, name: string, json: unknown): Content {
  const result = schema.safeParse(json, { jitless: true });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${name} is damaged: ${[path.join("."), message].join(" ").trim()}.`, REBUILD);
}
