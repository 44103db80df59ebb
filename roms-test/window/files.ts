import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assembleMini } from "../support/assemble.ts";
import { scratchFolder } from "../support/command.ts";

export function scratchFile(
  name: string,
  content: Uint8Array | string,
  folder: string = scratchFolder(),
): string {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

export function probeImage(): Uint8Array {
  return assembleMini(new URL("probe.s", import.meta.url)).image;
}

export function probeRom(): string {
  return scratchFile("the probe é.min", probeImage());
}
