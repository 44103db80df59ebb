import { readFileSync } from "node:fs";
import type { Page } from "playwright";

/** Goes through the page's own menu, as in `pick(page, "Replay", "Record from here")`. */
export async function pick(page: Page, ...labels: string[]): Promise<void> {
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  for (const label of ["Saves", ...labels])
    await page.getByRole("menuitem", { name: new RegExp(`^${label}`) }).click();
}

/** What a browser downloads for a menu item. */
export async function exported(page: Page, ...labels: string[]): Promise<Uint8Array> {
  const [download] = await Promise.all([page.waitForEvent("download"), pick(page, ...labels)]);
  return new Uint8Array(readFileSync(await download.path()));
}

export function paste(page: Page, text: string): Promise<void> {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
}

export function see(page: Page, text: string | RegExp): Promise<void> {
  return page.getByText(text).first().waitFor();
}

/** Waits until the game has begun. From then on each toast is noted, since a busy computer could miss it. */
export async function started(page: Page): Promise<void> {
  await page.locator('[data-command="states"]:enabled').waitFor();
  await page.evaluate(() => {
    const { body, documentElement: root } = document;
    if (root.dataset.toasts !== undefined) return;
    root.dataset.toasts = "";
    new MutationObserver(() => {
      const text = document.querySelector(".toast")?.textContent ?? "";
      if (!root.dataset.toasts?.endsWith(text)) root.dataset.toasts += text;
    }).observe(body, { subtree: true, childList: true, characterData: true });
  });
}

export function told(page: Page, text: string): Promise<void> {
  return page.locator(`html[data-toasts*="${text}"]`).waitFor();
}
