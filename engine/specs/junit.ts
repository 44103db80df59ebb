import { escapeMarkup } from "../markup.ts";
import { describeOutcome, type Outcome, type SpecResult } from "./outcome.ts";

const ELEMENTS = { failed: "failure", invalid: "error", skipped: "skipped" } as const;

export interface TimedResult extends SpecResult {
  readonly hostSeconds: number;
}

export function countOutcomes(results: readonly SpecResult[]): Record<Outcome["kind"], number> {
  const counts = { passed: 0, failed: 0, invalid: 0, skipped: 0 };
  for (const { outcome } of results) counts[outcome.kind]++;
  return counts;
}

function testCase(result: TimedResult): string {
  const { name, file, outcome, hostSeconds } = result;
  const place = `classname="${escapeMarkup(file)}" file="${escapeMarkup(file)}"`;
  const start = `    <testcase name="${escapeMarkup(name)}" ${place} time="${hostSeconds.toFixed(3)}"`;
  if (outcome.kind === "passed") return `${start}/>`;
  const lines = describeOutcome(result);
  const message =
    outcome.kind === "failed" ? `expected ${outcome.expected}; found ${outcome.found}` : lines[0];
  const element = ELEMENTS[outcome.kind];
  const detail = `<${element} message="${escapeMarkup(message)}">${escapeMarkup(lines.join("\n"))}</${element}>`;
  return `${start}>\n      ${detail}\n    </testcase>`;
}

/** One test case for each spec. */
export function toJunit(results: readonly TimedResult[]): string {
  const { failed, invalid, skipped } = countOutcomes(results);
  const time = results.reduce((sum, { hostSeconds }) => sum + hostSeconds, 0).toFixed(3);
  const totals = `name="pocketcore" tests="${results.length}" failures="${failed}" errors="${invalid}" skipped="${skipped}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...results.map(testCase),
    "  </testsuite>",
    "</testsuites>",
    "",
  ].join("\n");
}
