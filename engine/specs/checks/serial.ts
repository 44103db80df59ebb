import { InputError } from "../../../cores/kit/input-error.ts";
import type { Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

const CHARACTERS_SHOWN = 200;

/** Where `until` last found its text. The next looks only after that, so that a prompt can be awaited twice. */
class Cursor {
  position = 0;
}

function quote(text: string): string {
  if (text === "") return "no output";
  return JSON.stringify(text.length > CHARACTERS_SHOWN ? `...${text.slice(-CHARACTERS_SHOWN)}` : text);
}

export function judgeSerial(run: SpecRun, wanted: Wanted<"serial">, waiting: boolean): Judge {
  const { serial, description } = run.machine;
  if (serial === undefined) throw new InputError(`The ${description.name} has no serial output.`);
  const { times, ...texts } = typeof wanted === "object" ? wanted : { contains: wanted };
  const [contains, lacks, equals] = [texts.contains, texts.lacks, texts.equals].map((text) =>
    text?.toString(),
  );
  const cursor = run.share(Cursor);

  function findFault(text: string): string | undefined {
    if (equals !== undefined && text !== equals) return `be ${JSON.stringify(equals)}`;
    if (lacks !== undefined && text.includes(lacks)) return `lack ${JSON.stringify(lacks)}`;
    if (contains === undefined) return undefined;
    if (times === undefined)
      return text.includes(contains) ? undefined : `contain ${JSON.stringify(contains)}`;
    const count = text.split(contains).length - 1;
    return count === times ? undefined : `contain ${JSON.stringify(contains)} ${times} times, not ${count}`;
  }

  return {
    check() {
      const text = waiting ? run.serial.slice(cursor.position) : run.serial;
      const fault = findFault(text);
      if (fault === undefined) return undefined;
      return {
        expected: `the serial output to ${fault}`,
        found: quote(text),
        evidence: () => ({ "serial.txt": run.serial }),
      };
    },
    accept() {
      if (!waiting) return;
      const isOneMatch = contains !== undefined && times === undefined;
      cursor.position = isOneMatch
        ? run.serial.indexOf(contains, cursor.position) + contains.length
        : run.serial.length;
    },
  };
}
