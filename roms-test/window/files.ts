import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright";
import { assembleMini } from "../support/assemble.ts";
import { scratchFolder } from "../support/command.ts";
import { darkShare } from "../support/page.ts";
import { eventually } from "../support/window.ts";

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

/** Presses B until the probe has darkened the top of its screen. A press while it boots goes unseen. */
export async function markProbe(page: Page): Promise<void> {
  await eventually(async () => {
    await page.getByRole("button", { name: "B", exact: true }).click();
    return darkShare(page);
  }).toBeGreaterThan(0.2);
}
