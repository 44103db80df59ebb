/** The tables of a profile, which the page and the text share. */
import { hex } from "../../cores/kit/hex.ts";
import { grouped } from "../reports/text.ts";
import { costliestFunctions, type Profile } from "./profile.ts";

export const SHOWN_INSTRUCTIONS = 50;

/** A number of cycles is shown with its share of the run. */
export type Cell = string | { readonly cycles: number };

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  /** How many columns at the start hold names and not numbers. */
  readonly nameColumns: number;
  readonly rows: readonly (readonly Cell[])[];
}

export function profileTables(profile: Profile): Table[] {
  return [functionTable(profile), instructionTable(profile), regionTable(profile)];
}

export function describeStack({ deepestStack, subject }: Profile): string {
  return `${grouped(deepestStack.cells)} ${subject.cellNames[subject.dataSpace]}`;
}

function functionTable(profile: Profile): Table {
  return {
    title: "Functions",
    headings: ["Function", "Calls", "Own cycles", "With its calls"],
    nameColumns: 1,
    rows: costliestFunctions(profile).map(({ name, calls, self, total }) => {
      return [name, grouped(calls), { cycles: self }, { cycles: total }];
    }),
  };
}

export function instructionTable({ instructions }: Profile): Table {
  return {
    title: "Costliest instructions",
    headings: ["Address", "Instruction", "Times", "Cycles"],
    nameColumns: 2,
    rows: instructions.slice(0, SHOWN_INSTRUCTIONS).map(({ address, place = "", text, count, cycles }) => {
      return [`${hex(address, 4)} ${place}`.trim(), text, grouped(count), { cycles }];
    }),
  };
}

export function regionTable({ regions }: Profile): Table {
  return {
    title: "Accesses by memory range",
    headings: ["Range", "Addresses", "Instructions", "Reads", "Writes"],
    nameColumns: 2,
    rows: regions.map(({ region, fetches, reads, writes }) => {
      const span = region && `${hex(region.start, 4)}-${hex(region.start + region.length - 1, 4)}`;
      return [region?.name ?? "(elsewhere)", span ?? "", ...[fetches, reads, writes].map(grouped)];
    }),
  };
}
