import type { ByteReader } from "../elf/byte-reader.ts";
import { directString, readForm } from "./forms.ts";
import { type Encoding, OBJECT_WORK, type Sections } from "./sections.ts";

const CONTENT_PATH = 1;
const CONTENT_FOLDER = 2;
const ABSOLUTE_PATH = /^(\/|[A-Za-z]:\/)/;

export interface LineHeader {
  readonly instructionBytes: number;
  readonly defaultIsStatement: boolean;
  readonly lineBase: number;
  readonly lineRange: number;
  /** How many operands each standard opcode has, from opcode 1. The special opcodes follow these. */
  readonly operandCounts: Uint8Array;
  readonly folders: readonly string[];
  /** By the number that rows and entries use: from 1 before DWARF 5, and from 0 since. */
  readonly files: (string | undefined)[];
}

/** Leaves `body` at the line program. Paths are joined to `unitFolder`, where the compiler ran. */
export function readLineHeader(
  sections: Sections,
  body: ByteReader,
  encoding: Encoding,
  unitFolder: string,
): LineHeader {
  if (encoding.version >= 5) body.skip(2); // the sizes of an address and a segment selector
  const header = body.take(body.unsigned(encoding.offsetBytes));
  sections.spend(header.bytes.length);
  const instructionBytes = header.uint8();
  if (encoding.version >= 4) header.skip(1); // operations in a VLIW instruction
  const defaultIsStatement = header.uint8() !== 0;
  const lineBase = (header.uint8() << 24) >> 24;
  const lineRange = header.uint8();
  if (lineRange === 0) throw header.damaged("has a line range of zero");
  const operandCounts = header.take(header.uint8() - 1).bytes;
  const paths =
    encoding.version >= 5
      ? readDescribedPaths(sections, header, encoding, unitFolder)
      : readListedPaths(sections, header, unitFolder);
  return { instructionBytes, defaultIsStatement, lineBase, lineRange, operandCounts, ...paths };
}

type Paths = Pick<LineHeader, "folders" | "files">;

function readListedPaths(sections: Sections, header: ByteReader, unitFolder: string): Paths {
  const folders = [unitFolder];
  for (let name = header.string(); name !== ""; name = header.string())
    folders.push(joinPath(sections, unitFolder, name));
  const files: Paths["files"] = [undefined];
  for (let name = header.string(); name !== ""; name = header.string())
    files.push(readListedFile(sections, header, folders, name));
  return { folders, files };
}

/** Reads what follows a file's name before DWARF 5, and returns its whole path. */
export function readListedFile(
  sections: Sections,
  reader: ByteReader,
  folders: readonly string[],
  name: string,
): string {
  const folder = folders.at(reader.uleb128()) ?? "";
  reader.uleb128(); // time
  reader.uleb128(); // size
  return joinPath(sections, folder, name);
}

function readDescribedPaths(
  sections: Sections,
  header: ByteReader,
  encoding: Encoding,
  unitFolder: string,
): Paths {
  const named = readPathTable(sections, header, encoding);
  const root = named.at(0)?.name || unitFolder;
  const folders = named.map(({ name }, index) => (index === 0 ? root : joinPath(sections, root, name)));
  const files = readPathTable(sections, header, encoding).map(({ name, folder }) =>
    joinPath(sections, folders.at(folder) ?? "", name),
  );
  return { folders, files };
}

interface PathRow {
  name: string;
  folder: number;
}

function readPathTable(sections: Sections, header: ByteReader, encoding: Encoding): PathRow[] {
  const columns = Array.from({ length: header.uint8() }, () => [header.uleb128(), header.uleb128()]);
  const rows: PathRow[] = [];
  for (let count = header.uleb128(); count > 0; count--) {
    sections.spend(OBJECT_WORK + columns.length);
    const row = { name: "", folder: 0 };
    for (const [content, form] of columns) {
      const value = readForm(header, form, encoding);
      if (content === CONTENT_PATH) row.name = directString(sections, form, value) ?? "";
      if (content === CONTENT_FOLDER && typeof value === "number") row.folder = value;
    }
    rows.push(row);
  }
  return rows;
}

/** By the text alone, with forward slashes, so that one file has one name whichever unit includes it. */
function joinPath(sections: Sections, folder: string, name: string): string {
  sections.spend(OBJECT_WORK + folder.length + name.length);
  const slashed = name.replaceAll("\\", "/");
  const path = ABSOLUTE_PATH.test(slashed) || folder === "" ? slashed : `${folder}/${slashed}`;
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/");
}
