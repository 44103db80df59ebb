import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright";
import { pocketcore, scratchFolder } from "./command.ts";
import { listen } from "./page.ts";
import { eventually } from "./window.ts";

const AUDIBLE = 0.02;

/** A link into demo:mini, a second after the dive began. */
export function sharedDive(): string {
  const file = join(scratchFolder(), "link.txt");
  pocketcore(["run", "demo:mini", "--seconds=3", "--press=a@2", `--save-link=${file}`]);
  return readFileSync(file, "utf8").trim();
}

/** The demo's title is silent, so music shows that the link's state was loaded. */
export async function expectSharedDive(page: Page): Promise<void> {
  // A browser plays nothing before the first click.
  await page.locator(".glass").click();
  await eventually(async () => (await listen(page)).peak).toBeGreaterThan(AUDIBLE);
}
