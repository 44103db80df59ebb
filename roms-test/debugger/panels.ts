import { join } from "node:path";
import type { Locator, Page } from "playwright";

const SETTLING_MS = 1500;
export const VIEWPORT = { width: 1360, height: 820 };

interface Panels {
  panel(title: string): Locator;
  /** Brings a panel to the front. */
  show(title: string): Promise<Locator>;
  /** A button of the run bar. */
  press(name: string): Promise<void>;
  status(): Promise<string>;
  seconds(): Promise<number>;
  /** POCKETCORE_PICTURES names a folder for the manual's pictures. */
  picture(name: string): Promise<void>;
}

export function debuggerOf(page: Page): Panels {
  const panel = (title: string): Locator => page.locator(`[data-panel="${title}"]`);
  const status = (): Promise<string> => page.getByLabel("Where the machine stands").innerText();
  return {
    panel,
    status,
    press: (name) => page.locator(".run-bar").getByRole("button", { name, exact: true }).click(),
    seconds: async () => Number(/([\d.]+) s$/.exec(await status())?.[1]),
    async show(title) {
      await page.locator(".dock .tab", { hasText: title }).click();
      return panel(title);
    },
    async picture(name) {
      const folder = process.env.POCKETCORE_PICTURES;
      if (folder === undefined) return;
      await page.waitForTimeout(SETTLING_MS);
      await page.screenshot({ path: join(folder, `${name}.png`) });
    },
  };
}

export async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press("Enter");
}
