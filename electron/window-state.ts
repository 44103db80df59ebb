import * as z from "zod/mini";
import type { Store } from "./store.ts";

const KEY = "window.json";
const VERSION = 1;
/** More than any title bar's height. */
const MAX_FRAME = 64;
const LENGTH = z.int().check(z.positive(), z.lte(0x4000));
const BOUNDS = z.object({ x: z.int(), y: z.int(), width: LENGTH, height: LENGTH });
const FILE = z.object({
  version: z.literal(VERSION),
  bounds: z.optional(BOUNDS),
  compactBounds: z.optional(BOUNDS),
  maximized: z.optional(z.boolean()),
  /** A copy of the page's setting, so that the window has its colour before the page has loaded. */
  theme: z.optional(z.enum(["system", "light", "dark"])),
});

export type WindowState = z.infer<typeof FILE>;
export type Bounds = z.infer<typeof BOUNDS>;

/** A file that cannot be used only costs the window its place. */
export async function loadWindowState(store: Store): Promise<WindowState> {
  try {
    return FILE.parse(JSON.parse(new TextDecoder().decode(await store.load(KEY))));
  } catch {
    return { version: VERSION };
  }
}

export async function storeWindowState(store: Store, state: WindowState): Promise<void> {
  await store.store(KEY, new TextEncoder().encode(JSON.stringify(state))).catch(() => {});
}

/** Brings the window wholly onto a screen, since the one that it was on may be gone. */
export function fitOnScreen(bounds: Bounds, screen: Bounds): Bounds {
  const width = Math.min(bounds.width, screen.width);
  const height = Math.min(bounds.height, screen.height);
  return {
    x: Math.max(screen.x, Math.min(bounds.x, screen.x + screen.width - width)),
    y: Math.max(screen.y, Math.min(bounds.y, screen.y + screen.height - height)),
    width,
    height,
  };
}

/**
 * X11 places a window by its frame's corner and reports its content's. Remembering that would move the window
 * down by a title bar each time, so one that lies that close to where it was put has not been moved.
 */
export function withoutDrift(reported: Bounds, placed: Bounds | undefined): Bounds {
  if (placed === undefined) return reported;
  const [right, down] = [reported.x - placed.x, reported.y - placed.y];
  const isFrame = right >= 0 && right <= down && down <= MAX_FRAME;
  return isFrame ? { ...reported, x: placed.x, y: placed.y } : reported;
}
