import type { Chart } from "../../engine/statecharts/chart.ts";
import { readChart } from "../../engine/statecharts/read-chart.ts";

/** The body starts on line 2. */
export function scxml(body: string): string {
  return `<scxml xmlns="http://www.w3.org/2005/07/scxml" xmlns:pc="urn:pocketcore">\n${body}\n</scxml>`;
}

export function chartOf(body: string): Chart {
  return readChart({ name: "a.scxml", bytes: new TextEncoder().encode(scxml(body)) });
}
