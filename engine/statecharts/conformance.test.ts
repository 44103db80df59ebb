import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { outsideFolder } from "../../roms-test/support/outside.ts";
import { Interpreter } from "./interpreter.ts";
import { readChart } from "./read-chart.ts";
import { leavesOf } from "./world.ts";

/** SCION lets a transition stay inside a parallel state. The standard does not, nor the cases' second answer. */
const AGAINST_THE_STANDARD = /more-parallel.test10b?\.scxml/;

function load(path) {
  try {
    return new Interpreter(readChart({ name: path, bytes: readFileSync(path) }));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Gives, for each case that is not refused, the configurations that were found and those wanted. */
function runCases(skip, isW3c) {
  const folder = outsideFolder("statecharts", skip);
  const answersOf = (path) => path.replace(/scxml$/, "json");
  const paths = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".scxml") && name.startsWith("w3c") === isW3c)
    .map((name) => join(folder, name))
    .filter((path) => existsSync(answersOf(path)));
  const cases = paths.flatMap((path) => {
    const interpreter = load(path);
    if (interpreter === undefined) return [];
    const answers = JSON.parse(readFileSync(answersOf(path), "utf8"));
    const { initialConfiguration, events } = AGAINST_THE_STANDARD.test(path)
      ? answers.legacySemantics
      : answers;
    const history = [interpreter.start()];
    for (const { after = 0, event } of events)
      history.push(interpreter.send(interpreter.elapse(history.at(-1), after * 1000), event.name));
    const wanted = [initialConfiguration, ...events.map((each) => each.nextConfiguration)].map((ids) =>
      ids.sort(),
    );
    return {
      path,
      wanted,
      found: history.map(([world]) =>
        leavesOf(world)
          .map(({ id }) => id)
          .sort(),
      ),
    };
  });
  return { cases, counts: [cases.length, paths.length] };
}

test("SCION's own cases", ({ skip }) => {
  const { cases, counts } = runCases(skip, false);
  for (const { path, found, wanted } of cases) expect(found, path).toEqual(wanted);
  expect(counts).toEqual([107, 127]);
});

// Some also record where SCION stands before it has read an event that the chart sent to itself.
test("the W3C's cases end where they should", ({ skip }) => {
  const { cases, counts } = runCases(skip, true);
  for (const { path, found, wanted } of cases) expect(found.at(-1), path).toEqual(wanted.at(-1));
  expect(counts).toEqual([53, 189]);
});
