/** The tool chain's own files are JSON objects that begin with the name and version of their format. */
import type { z } from "zod";
import { InputError } from "../cores/kit/input-error.ts";
import { decodeText } from "./source/text.ts";

/** Enough bytes to hold the format's name, however the JSON was laid out or encoded. */
const HEAD_BYTES = 256;
const REBUILD = "Build it again from its source.";

export interface DocumentKind {
  readonly format: string;
  readonly version: number;
  /** For messages, with its article. */
  readonly description: string;
}

export interface FileFormat<Content> extends DocumentKind {
  readonly schema: z.ZodType<Content>;
}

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

export function isDocument({ format }: DocumentKind, bytes: Uint8Array): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${format}"`).test(
    decodeText(bytes.subarray(0, HEAD_BYTES)),
  );
}

export function readDocument<Content>(format: FileFormat<Content>, name: string, bytes: Uint8Array): Content {
  const result = format.schema.safeParse(parseDocument(format, name, bytes), { jitless: true });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw damagedDocument(name, [path.join("."), message].join(" ").trim());
}

/** Checks the format and the version, and leaves the other fields to the caller. */
export function parseDocument(kind: DocumentKind, name: string, bytes: Uint8Array): Record<string, unknown> {
  if (!isDocument(kind, bytes)) throw new InputError(`${name} is not ${kind.description}.`, REBUILD);
  const fields = parseJson(name, bytes);
  const version = fields.version;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw damagedDocument(name, "version is not a whole number from 1 up");
  }
  if (version > kind.version) {
    throw new InputError(
      `${name} has version ${version} of its format, and this Pocketcore reads up to ${kind.version}.`,
      "Update Pocketcore.",
    );
  }
  return fields;
}

export function damagedDocument(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}.`, REBUILD);
}

function parseJson(name: string, bytes: Uint8Array): Record<string, unknown> {
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    throw new InputError(`${name} is damaged or cut short.`, REBUILD);
  }
}
