import { basename } from "node:path";
import { hexOfWidth } from "../../cores/kit/hex.ts";
import type { AddressSpace } from "../../cores/kit/machine.ts";
import type { AddressRange } from "../../cores/kit/ranges.ts";
import { FAULT_NAMES, type Fault } from "../../engine/debugger/faults.ts";
import type { Stop } from "../../engine/debugger/goals.ts";
import { formatAccess } from "../../engine/debugger/history/rows.ts";
import type { CodeLine, Place, Target } from "../../engine/debugger/target.ts";

/** Room for the longest instruction of any CPU, which is four bytes. */
const CODE_WIDTH = 11;
const TEXT_WIDTH = 26;

export function formatRange(target: Target, { start, length }: AddressRange, space?: AddressSpace): string {
  const first = target.formatAddress(start, space);
  return length === 1 ? first : `${first}..${target.formatAddress(start + length - 1, space)}`;
}

export function formatPlace(target: Target, { address, symbol, file, line }: Place): string {
  const source = file === undefined ? undefined : `(${basename(file)}:${line})`;
  return [target.formatAddress(address), symbol, source].filter(Boolean).join(" ");
}

export function formatCode(target: Target, { address, cells, text, refersTo }: CodeLine): string {
  const { cellBits } = target.code;
  const code = cells.map((cell) => hexOfWidth(cell, cellBits)).join(" ");
  const comment = refersTo === undefined ? "" : ` ; ${refersTo}`;
  const columns = [target.formatAddress(address), cellBits > 8 ? code : code.padEnd(CODE_WIDTH)];
  return `${columns.join("  ")}  ${text.padEnd(TEXT_WIDTH)}${comment}`.trimEnd();
}

export function formatSeconds(target: Target, ticks: number): string {
  return `${(ticks / target.machine.description.ticksPerSecond).toFixed(6)} s`;
}

function byWhom(target: Target, { address, access }: Pick<Fault, "address" | "access">): string {
  const what = access === undefined ? "" : `: ${formatAccess(target, access)}`;
  return `${what} at ${formatPlace(target, target.place(address))}`;
}

/** Why the machine stopped, if that is more than having done what was asked. */
export function describeStop(target: Target, stop: Stop): string[] {
  switch (stop.reason) {
    case "breakpoint":
      return stop.hits.map((hit) => {
        const isHere = hit.tick === stop.tick && hit.access === undefined;
        return `Breakpoint ${hit.id}${isHere ? "" : byWhom(target, hit)}.`;
      });
    case "fault":
      return [`${FAULT_NAMES[stop.fault.kind]}${byWhom(target, stop.fault)}.`];
    case "exit":
      return [
        stop.crash ? `The program stopped: ${stop.crash}.` : `The program exited with status ${stop.status}.`,
      ];
    case "start":
      return ["This is as far back as the recording goes."];
    default:
      return [];
  }
}

/** Where the machine stands, and what it will do next. */
export function describeHere(target: Target): string[] {
  const [next] = target.disassemble(target.here.address, 1);
  const waiting = target.machine.processor.idle ? ", idle" : "";
  const heading = `At ${formatPlace(target, target.here)}, ${formatSeconds(target, target.now)}${waiting}`;
  return next === undefined ? [heading] : [heading, `> ${formatCode(target, next)}`];
}
