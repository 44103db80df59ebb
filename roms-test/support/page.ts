import axe from "axe-core";
import { decode } from "fast-png";
import type { Page } from "playwright";
import { expect } from "vitest";

const TOAST_TIMEOUT_MS = 60_000;

declare global {
  interface Window {
    readonly axe: typeof axe;
  }
}

/**
 * Drags files from the disk onto the window, as the system would. They cross the top bar and are let go
 * the moment that they reach another element, which then sees `dragenter` but no `dragover`.
 */
export async function dropFiles(page: Page, paths: readonly string[]): Promise<void> {
  await page.locator("main").waitFor();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [...paths], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: type === "drop" ? 300 : 10, data });
  }
  await session.detach();
}

/** Goes through the page's own menu, by a part of each item's label. */
export async function runMenu(page: Page, ...labels: string[]): Promise<void> {
  await page.locator(".menu-anchor > button").click();
  for (const label of labels)
    await page.locator(`.menu button:not(.menu-back):has-text("${label}")`).first().click();
}

/** Does something and waits for its toast, which a busy test could otherwise look for too late. */
export async function expectToast(page: Page, text: string, action: () => Promise<unknown>): Promise<void> {
  const watch = await page.evaluateHandle((wanted) => {
    const result = { seen: false };
    new MutationObserver((_changes, observer) => {
      result.seen = document.querySelector(".toast")?.textContent?.includes(wanted) ?? false;
      if (result.seen) observer.disconnect();
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
    return result;
  }, text);
  await action();
  await expect.poll(() => watch.evaluate(({ seen }) => seen), { timeout: TOAST_TIMEOUT_MS }).toBe(true);
}

/** Fails on any violation that axe calls serious or critical. */
export async function expectAccessible(page: Page): Promise<void> {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ preload: false, resultTypes: ["violations"] }),
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(
    serious.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
  ).toEqual([]);
}

export function glassPicture(page: Page): Promise<Buffer> {
  return page.locator(".glass canvas").screenshot();
}

/** The share of the glass that is dark, from a screenshot. */
export async function darkShare(page: Page): Promise<number> {
  const { data, channels, width, height } = decode(await glassPicture(page));
  let dark = 0;
  for (let green = 1; green < data.length; green += channels) if (data[green] < 100) dark++;
  return dark / (width * height);
}

export interface Heard {
  /** The latest few. */
  readonly samples: number[];
  readonly sampleRate: number;
  readonly peak: number;
}

/** The last third of a second or so at Howler's output, counted from the first call. */
export async function listen(page: Page): Promise<Heard> {
  await page.waitForFunction(() => Boolean(window.Howler.masterGain));
  return page.evaluate(() => {
    const { ctx, masterGain } = window.Howler;
    const tapped = window as { analyser?: AnalyserNode };
    if (tapped.analyser === undefined) {
      tapped.analyser = new AnalyserNode(ctx, { fftSize: 16384 });
      masterGain.connect(tapped.analyser);
    }
    const samples = new Float32Array(tapped.analyser.fftSize);
    tapped.analyser.getFloatTimeDomainData(samples);
    return {
      samples: [...samples.slice(-2048)],
      sampleRate: ctx.sampleRate,
      peak: Math.max(...samples.map(Math.abs)),
    };
  });
}
