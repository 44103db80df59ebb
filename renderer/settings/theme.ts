import { effect, signal } from "@preact/signals";
import * as z from "zod/mini";
import { settings } from "./settings.ts";

export const theme = settings.define("theme", z.enum(["system", "light", "dark"]), "system");

/** Keeps `data-theme` on the root element at "light" or "dark", for the style sheets. */
export function followTheme(): void {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const systemIsDark = signal(query.matches);
  query.onchange = () => {
    systemIsDark.value = query.matches;
  };
  effect(() => {
    const system = systemIsDark.value ? "dark" : "light";
    document.documentElement.dataset.theme = theme.value === "system" ? system : theme.value;
  });
}
