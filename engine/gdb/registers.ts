import { InputError } from "../../cores/kit/input-error.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { fromHex, toHex } from "./packets.ts";

const GENERAL_REGISTERS = 13;
const REGISTER_BYTES = 4;
const REGISTER_DIGITS = 2 * REGISTER_BYTES;
const TYPES: Readonly<Record<string, string>> = { sp: "data_ptr", pc: "code_ptr" };

/** In the order of their numbers in the protocol. */
const NAMES = [
  ...Array.from({ length: GENERAL_REGISTERS }, (_, index) => `r${index}`),
  "sp",
  "lr",
  "pc",
  "cpsr",
];
/** The one register that GDB does not demand of an ARM. It comes last. */
const SAVED_STATUS = "spsr";
const ALL_NAMES = [...NAMES, SAVED_STATUS];

function describe(name: string): string {
  return `<reg name="${name}" bitsize="32" type="${TYPES[name] ?? "uint32"}"/>`;
}

export const TARGET_DESCRIPTION = [
  '<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target version="1.0">',
  "<architecture>arm</architecture><osabi>none</osabi>",
  `<feature name="org.gnu.gdb.arm.core">${NAMES.map(describe).join("")}</feature>`,
  `<feature name="org.pocketcore.arm.system">${describe(SAVED_STATUS)}</feature></target>`,
].join("");

export function checkServesGdb({ target, emulator }: Debugger): void {
  if (ALL_NAMES.every((name) => target.findRegister(name) !== undefined)) return;
  throw new InputError(
    `GDB does not know the CPU of the ${emulator.rom.machine.name}: --gdb serves only the ARM machines.`,
    "Leave it out to use the console.",
  );
}

/** The registers of the present mode, as the protocol numbers and spells them. */
export class Registers {
  constructor(private readonly debug: Debugger) {}

  read(number: number): string {
    const { target } = this.debug;
    const bytes = new Uint8Array(REGISTER_BYTES);
    new DataView(bytes.buffer).setUint32(0, target.readRegister(target.register(nameOf(number))), true);
    return toHex(bytes);
  }

  readAll(): string {
    return ALL_NAMES.map((_, number) => this.read(number)).join("");
  }

  write(number: number, digits: string): void {
    const bytes = fromHex(digits);
    if (bytes?.length !== REGISTER_BYTES) throw new InputError("A register has four bytes.");
    this.debug.editor.writeRegister(nameOf(number), new DataView(bytes.buffer).getUint32(0, true));
  }

  /** Only those that differ are written, and the status first, since it chooses the bank of the others. */
  writeAll(digits: string): void {
    if (fromHex(digits)?.length !== ALL_NAMES.length * REGISTER_BYTES)
      throw new InputError("The registers have another size.");
    const wanted = (number: number): string =>
      digits.slice(number * REGISTER_DIGITS).slice(0, REGISTER_DIGITS);
    const changed = [...ALL_NAMES.keys()].filter((number) => wanted(number) !== this.read(number));
    const isStatus = (number: number): number => Number(ALL_NAMES[number] === "cpsr");
    for (const number of changed.sort((a, b) => isStatus(b) - isStatus(a)))
      this.write(number, wanted(number));
  }
}

function nameOf(number: number): string {
  const name = ALL_NAMES.at(number);
  if (name === undefined) throw new InputError(`There is no register ${number}.`);
  return name;
}
