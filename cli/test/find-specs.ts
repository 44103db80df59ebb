import { readdirSync, statSync } from "node:fs";
import { join, normalize } from "node:path";
import { InputError } from "../../cores/kit/input-error.ts";
import { withFileErrors } from "../files.ts";

const SPEC_NAME = /\.test\.ya?ml$/i;

/** Hidden folders and node_modules are left out, and so are links to folders, which may loop. */
export function filesUnder(folder: string): string[] {
  return withFileErrors("read", folder, () => readdirSync(folder, { withFileTypes: true })).flatMap(
    (entry) => {
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      return entry.isDirectory() ? filesUnder(join(folder, entry.name)) : join(folder, entry.name);
    },
  );
}

/** Sorted, so that every machine of a CI matrix cuts the same shards. */
export function findSpecFiles(paths: readonly string[]): string[] {
  const found = paths.flatMap((path) => {
    if (!withFileErrors("read", path, () => statSync(path)).isDirectory()) return normalize(path);
    const files = filesUnder(path);
    const specs = files.filter((file) => SPEC_NAME.test(file));
    if (specs.length > 0) return specs;
    const other = files.find((file) => /\.ya?ml$/i.test(file));
    const rename =
      other === undefined
        ? ""
        : ` Did you mean ${other.replace(/(\.(tests?|spec))?\.ya?ml$/i, ".test.yaml")}?`;
    throw new InputError(`No spec was found in ${path}.`, `A spec's file name ends in .test.yaml.${rename}`);
  });
  return [...new Set(found)].sort();
}

export function takeShard(files: readonly string[], shard: string): string[] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) {
    throw new InputError(`Cannot understand --shard ${shard}.`, "Give I/N with I from 1 to N, such as 2/4.");
  }
  return files.filter((_, position) => position % count === index - 1);
}
