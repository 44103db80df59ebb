import type { Emulator } from "../emulator.ts";

/** What a report is about. */
export interface Subject {
  /** Without its folder. */
  readonly romName: string;
  readonly machineName: string;
  /** What a cell of each address space is called, in the plural. */
  readonly cellNames: Readonly<Record<string, string>>;
  readonly dataSpace: string;
}

const CELL_NAMES = { 4: "nibbles", 8: "bytes", 12: "words" } as const;

export function describeSubject({ rom, machine }: Emulator): Subject {
  return {
    romName: rom.name.replace(/^.*[/\\]/, ""),
    machineName: machine.description.name,
    cellNames: Object.fromEntries(machine.spaces.map(({ name, cellBits }) => [name, CELL_NAMES[cellBits]])),
    dataSpace: machine.processor.inspect().dataSpace,
  };
}
