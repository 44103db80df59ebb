/** What a program says and how it ends. Only the order counts here, never the time. */
import { hex } from "../../cores/kit/hex.ts";
import { grouped } from "../reports/text.ts";
import { SerialText } from "../serial-text.ts";
import type { Channel, Subject } from "./channel.ts";
import { Matcher } from "./matcher.ts";
import { both, type Pair, SIDES } from "./pair.ts";

const ANY_TIME = Number.POSITIVE_INFINITY;
const CONTEXT_CHARACTERS = 40;

/** From each text, the line in which they first differ. */
function partingLines(texts: Pair<string>): Pair<string> {
  const [old, current] = texts;
  let at = 0;
  while (at < old.length && old[at] === current[at]) at++;
  const before = old.slice(Math.max(0, at - CONTEXT_CHARACTERS), at).replace(/^.*\n/s, "");
  return both(texts, (text) => before + text.slice(at, at + CONTEXT_CHARACTERS).replace(/\n.*/s, "\n"));
}

export function watchSerial(subjects: Pair<Subject>): Channel {
  const matcher = new Matcher(0, ANY_TIME);
  const outputs = both(subjects, ({ target, origin }, side) => {
    target.machine.serial?.add((byte) => matcher.report(side, target.now - origin, byte));
    return new SerialText(target.machine);
  });
  return {
    settle: (now, final) => matcher.settle(now, final),
    difference() {
      if (matcher.mismatch === undefined) return undefined;
      const { ticks, values, matched } = matcher.mismatch;
      const lines = partingLines(both(outputs, ({ text }) => text));
      const found = both(values, (byte, side) => {
        const line = JSON.stringify(lines[side]);
        return byte === undefined ? `nothing after ${line}` : `0x${hex(byte, 2)} in ${line}`;
      });
      return { kind: "serial", ticks, what: `the serial output (byte ${grouped(matched + 1)})`, found };
    },
  };
}

export function watchExit(subjects: Pair<Subject>): Channel {
  const matcher = new Matcher(0, ANY_TIME);
  const ended = [false, false];
  return {
    settle(now, final) {
      for (const side of SIDES) {
        const { emulator, origin } = subjects[side];
        const { exitStatus } = emulator.machine;
        if (exitStatus === undefined || ended[side]) continue;
        ended[side] = true;
        matcher.report(side, emulator.tick - origin, exitStatus);
      }
      matcher.settle(now, final);
    },
    difference() {
      if (matcher.mismatch === undefined) return undefined;
      const { ticks, values } = matcher.mismatch;
      const found = both(values, (status, side) => {
        const { crash } = subjects[side].emulator.machine;
        if (status === undefined) return "still running";
        return crash === undefined ? `exit status ${status}` : `stopped: ${crash}`;
      });
      return { kind: "exit", ticks, what: "how they end", found };
    },
  };
}
