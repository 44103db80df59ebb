import type { Machine } from "../../cores/kit/machine.ts";

/** The spaces in which a machine's regions hold its code and its data. A virtual space has no regions. */
export function physicalSpaces(machine: Machine): { readonly code: string; readonly data: string } {
  const { regions } = machine.layout;
  const behind = (name: string): string =>
    regions.some(({ space }) => space === name) ? name : regions[0].space;
  return { code: behind(machine.description.codeSpace), data: behind(machine.processor.inspect().dataSpace) };
}
