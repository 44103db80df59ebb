/** Without its folders, which may be written in the Windows way. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** In lower case, with its period; empty if there is none. */
export function extensionOf(path: string): string {
  return /.(\.[^.]*)$/.exec(baseName(path))?.[1].toLowerCase() ?? "";
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

/** Outputs go to the current folder, under the input's name, unless -o gives a path. */
export function outputStem(input: string, output: string | undefined, extension: string): string {
  if (output === undefined) return withoutExtension(baseName(input));
  const path = output.replaceAll("\\", "/");
  return extensionOf(path) === extension ? withoutExtension(path) : path;
}

/** The name of either file of a HEX or S-record pair, without what tells the two apart. */
export function withoutPairEnding(path: string): string {
  return path.replace(/(\.?[hl]\.hex|\.[hl]sa)$/i, "");
}

/** As Epson's reports write the name of a file. */
export function reportName(path: string): string {
  return baseName(path).toUpperCase();
}
