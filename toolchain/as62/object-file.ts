/** The relocatable object file (.o): what as62 hands to lk62. */
import { z } from "zod";
import { type FileFormat, readDocument, writeDocument } from "../document.ts";

export const PAGE_WORDS = 0x100;
export const BANK_WORDS = 0x1000;
export const ADDRESS_SPACE_WORDS = 0x2000;
export const WORD_BITS = 12;

const natural = z.int().nonnegative();

const wordSchema = z.object({
  /** With 0 in place of an operand that the linker works out. */
  code: natural.max(2 ** WORD_BITS - 1),
  /** An index into the module's lines. */
  line: natural,
  isData: z.literal(true).optional(),
  operand: z
    .object({
      kind: z.enum(["immediate", "step", "page"]),
      bits: natural.max(WORD_BITS),
      /** In the assembler's syntax. It names labels or `$`. */
      expression: z.string(),
    })
    .optional(),
});

const sectionSchema = z.object({
  kind: z.enum(["code", "bss"]),
  /** The line that began it. */
  line: natural,
  /** Present in an absolute section. */
  origin: natural.max(ADDRESS_SPACE_WORDS).optional(),
  alignment: z.int().min(1).max(ADDRESS_SPACE_WORDS).optional(),
  /** An aligned section that goes on from the one before it in the module. */
  follows: z.literal(true).optional(),
  /** In words or nibbles, before the linker adds or removes a PSET. */
  size: natural,
  words: z.array(wordSchema),
});

const labelSchema = z.object({
  name: z.string(),
  section: natural,
  offset: natural,
  line: natural,
  /** Of an area made by .comm or .lcomm. */
  size: natural.optional(),
});

const lineSchema = z.object({
  /** An index into the module's files. */
  file: natural,
  line: natural,
  text: z.string(),
  /** It came from a macro, an include file, JPM or CALLM. */
  expanded: z.literal(true).optional(),
  /** It stands between .nolist and .list. */
  unlisted: z.literal(true).optional(),
});

const shape = z.object({
  source: z.string(),
  /** Assembled with -g. */
  debug: z.boolean(),
  /** Once stored, these are relative to the object file. */
  files: z.array(z.string()),
  globals: z.array(z.string()),
  /** The .set symbols that are declared global. */
  constants: z.array(z.object({ name: z.string(), value: natural })),
  labels: z.array(labelSchema),
  sections: z.array(sectionSchema),
  lines: z.array(lineSchema),
});

export type ObjectWord = z.infer<typeof wordSchema>;
export type ObjectSection = z.infer<typeof sectionSchema>;
export type ObjectLabel = z.infer<typeof labelSchema>;
export type ObjectLine = z.infer<typeof lineSchema>;
export type ObjectModule = z.infer<typeof shape>;

function isConsistent({ files, labels, sections, lines }: ObjectModule): boolean {
  const hasLine = ({ line }: { line: number }): boolean => line < lines.length;
  return (
    lines.every(({ file }) => file < files.length) &&
    labels.every((label) => hasLine(label) && label.offset <= (sections[label.section]?.size ?? -1)) &&
    sections.every(hasLine) &&
    sections.every(
      ({ kind, size, words }) => words.length === (kind === "code" ? size : 0) && words.every(hasLine),
    ) &&
    sections.every(({ follows, kind }, index) => !follows || sections[index - 1]?.kind === kind)
  );
}

const OBJECT_FILE: FileFormat<ObjectModule> = {
  format: "pocketcore-s1c62-object",
  version: 1,
  description: "an object file from this as62",
  schema: shape.refine(isConsistent, "its parts do not agree"),
};

export function writeObjectFile(module: ObjectModule): string {
  return writeDocument(OBJECT_FILE, module);
}

export function readObjectFile(name: string, bytes: Uint8Array): ObjectModule {
  return readDocument(OBJECT_FILE, name, bytes);
}
