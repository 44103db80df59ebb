import { BITS_PER_DIGIT, hex, hexOfWidth } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { MemoryRange } from "../../dump.ts";
import { findCells, findPlace, findRegister, findSignal, readCells } from "../../program-access.ts";
import { describeValue } from "../../reports/text.ts";
import { sha1Of } from "../../sha1.ts";
import type { Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

const WIDEST_NUMBER = 48;
const CELLS_SHOWN = 16;
const EXIT_INTERVAL_SECONDS = 0.25;

type WantedMemory = Exclude<Wanted<"memory">, readonly unknown[]>;

function judgeNumber(subject: string, read: () => number, min: number, max: number = min): Judge {
  const wanted = min === max ? describeValue(min) : `from ${describeValue(min)} to ${describeValue(max)}`;
  return {
    check() {
      const value = read();
      if (value >= min && value <= max) return undefined;
      return { expected: `${subject} to be ${wanted}`, found: describeValue(value) };
    },
  };
}

/** As `--dump` prints them, with spaces allowed. */
function cellsOfHex(text: string, cellBits: number): number[] {
  const digits = text.replace(/\s/g, "");
  const width = cellBits / BITS_PER_DIGIT;
  if (digits.length === 0 || digits.length % width !== 0) {
    throw new InputError(`"${text}" is not a whole number of cells of ${width} digits.`);
  }
  return Array.from({ length: digits.length / width }, (_, cell) =>
    Number.parseInt(digits.slice(cell * width, (cell + 1) * width), 16),
  );
}

/** A cell wider than a byte is hashed as two, high byte first. */
function judgeHash(place: string, range: MemoryRange, sha1: string): Judge {
  const bytesOf = (cell: number): number[] => (range.space.cellBits > 8 ? [cell >> 8, cell & 0xff] : [cell]);
  return {
    check() {
      const found = sha1Of(Uint8Array.from(readCells(range).flatMap(bytesOf)));
      if (found === sha1) return undefined;
      return { expected: `${range.length} cells at ${place} to have the SHA-1 ${sha1}`, found };
    },
  };
}

export function judgeMemory({ machine, program }: SpecRun, wanted: WantedMemory): Judge {
  const { at, equals, between, sha1, size = 1, mask } = wanted;
  const place = typeof at === "number" ? `0x${hex(at, 1)}` : at;
  const first = findCells(machine, program.symbols(), at, size);
  const { cellBits } = first.space;
  const masked = (value: number): number =>
    mask === undefined ? value : Number(BigInt(value) & BigInt(mask));

  if (sha1 !== undefined) return judgeHash(place, first, sha1.toLowerCase());
  if (equals === undefined || typeof equals === "number") {
    if (size * cellBits > WIDEST_NUMBER) throw new InputError(`A number has at most ${WIDEST_NUMBER} bits.`);
    const read = (): number =>
      masked(readCells(first).reduceRight((sum, cell) => sum * 2 ** cellBits + cell));
    return judgeNumber(place, read, equals ?? between?.[0] ?? 0, equals ?? between?.[1]);
  }
  if (size !== 1) throw new InputError("size goes with one number, not with a list of cells.");
  const cells = typeof equals === "string" ? cellsOfHex(equals, cellBits) : equals;
  const range = findCells(machine, program.symbols(), at, cells.length);
  return {
    check() {
      const found = readCells(range).map(masked);
      const difference = found.findIndex((cell, index) => cell !== cells[index]);
      if (difference < 0) return undefined;
      const from = difference < CELLS_SHOWN ? 0 : difference;
      const show = (values: readonly number[]): string =>
        values
          .slice(from, from + CELLS_SHOWN)
          .map((cell) => `0x${hexOfWidth(cell, cellBits)}`)
          .join(", ");
      return {
        expected: `${place}${from === 0 ? "" : `+${from}`} to hold [${show(cells)}]`,
        found: `[${show(found)}]`,
      };
    },
  };
}

export function judgeRegisters({ machine, program }: SpecRun, wanted: Wanted<"registers">): Judge[] {
  return Object.entries(wanted).map(([name, value]) =>
    judgeNumber(
      `register ${name}`,
      findRegister(machine, name),
      findPlace(machine, program.symbols(), value).address,
    ),
  );
}

export function judgeSignals({ machine }: SpecRun, wanted: Wanted<"signals">): Judge[] {
  return Object.entries(wanted).map(([name, level]) =>
    judgeNumber(`signal ${name}`, findSignal(machine, name).read, level),
  );
}

export function judgeExit({ machine }: SpecRun, status: Wanted<"exit">): Judge {
  if (!machine.description.canExit)
    throw new InputError(`A program on the ${machine.description.name} cannot exit.`);
  return {
    interval: EXIT_INTERVAL_SECONDS,
    check() {
      const { exitStatus } = machine;
      if (exitStatus === status) return undefined;
      return {
        expected: `exit status ${status}`,
        found: exitStatus === undefined ? "the program is still running" : `exit status ${exitStatus}`,
      };
    },
  };
}
