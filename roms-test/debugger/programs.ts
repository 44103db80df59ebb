/**
 * One program for each CPU. `loop` calls `outer`, which calls `inner` twice, which adds one to `counter` at
 * `store`. `port` copies `input` to `output` for ever. The other labels each lead to one fault.
 */
import { Debugger, type DebuggerOptions } from "../../engine/debugger/debugger.ts";
import { fromDebugData, type ProgramInfo, type ProgramSymbol } from "../../engine/debugger/program-info.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";
import { assembleMini, assemblePet } from "../support/assemble.ts";
import { tinyElf } from "../support/tiny-elf.ts";

export const MINI_SOURCE = `
        .org 0x2100
        .db  "MN"
        jrl  main
        .org 0x2108
        jrl  handler
        .org 0x21a4
        .db  "NINTENDO", "TEST", "DEBUGGER"
        .comm counter, 1
        .comm input, 1
        .comm output, 1
        .org 0x21d0
main:   ld   sc, #0
        ld   sp, #0x2000
        ld   ep, #0
        ld   a, #0
        ld   [counter], a
loop:   carl outer
again:  jrs  loop
outer:  carl inner
second: carl inner
leave:  ret
inner:  ld   a, [counter]
        inc  a
store:  ld   [counter], a
        ret
port:   ld   a, [input]
        ld   [output], a
        jrs  port
handler: rete
illegal: .db 0xfe
wild:   ld   [0x3000], a
deep:   carl deep
        .org 0x10000
second_bank: jrs second_bank
        .org 0x18000
third_bank: jrs third_bank
`;

export const PET_SOURCE = `
        .bss
        .comm counter 1
        .comm input 1
        .comm output 1
        .code
        .org 0x100
        jp   main
        nop5
        ei
        ret
        .org 0x110
main:   ld   a,15
        ld   sph,a
        ld   spl,a
        ld   a,0
        ld   m0,a
        ei
loop:   call outer
again:  jp   loop
outer:  call inner
second: call inner
leave:  ret
inner:  ld   a,m0
        add  a,1
store:  ld   m0,a
        ret
port:   ld   a,m1
        ld   m2,a
        jp   port
illegal: .codeword 0xffa
wild:   ld   a,7
        ld   xp,a
        ld   mx,a
deep:   call deep
`;

const ARM_ORIGIN = 0x8000;
const ARM_DATA = 0x9000;

/** Each word with the label that stands before it. */
const ARM_CODE: readonly (readonly [word: number, label?: string])[] = [
  [0xe321f013, "main"], // msr cpsr_c, #0x13
  [0xe3a04a09], // mov r4, #0x9000
  [0xe3a00000], // mov r0, #0
  [0xe5c40000], // strb r0, [r4]
  [0xe59f1050], // ldr r1, the last word
  [0xe5801018], // str r1, [r0, #0x18]
  [0xeb000000, "loop"], // bl outer
  [0xeafffffd, "again"], // b loop
  [0xe52de004, "outer"], // push {lr}
  [0xeb000001], // bl inner
  [0xeb000000, "second"], // bl inner
  [0xe49df004, "leave"], // pop {pc}
  [0xe5d40000, "inner"], // ldrb r0, [r4]
  [0xe2800001], // add r0, r0, #1
  [0xe5c40000, "store"], // strb r0, [r4]
  [0xe12fff1e], // bx lr
  [0xe5d40001, "port"], // ldrb r0, [r4, #1]
  [0xe5c40002], // strb r0, [r4, #2]
  [0xeafffffc], // b port
  [0xe7f000f0, "illegal"],
  [0xe3a0e201, "wild"], // mov lr, #0x10000000
  [0xe58e0000], // str r0, [lr]
  [0xe52de004, "deep"], // push {lr}
  [0xebfffffd], // bl deep
  [0],
  [0],
  [0xe25ef004], // subs pc, lr, #4
];

const ARM_SYMBOLS: readonly ProgramSymbol[] = [
  ...ARM_CODE.flatMap(([, name], index): ProgramSymbol[] => {
    return name === undefined ? [] : [{ name, kind: "label", value: ARM_ORIGIN + 4 * index }];
  }),
  ...["counter", "input", "output"].map((name, index): ProgramSymbol => {
    return { name, kind: "variable", value: ARM_DATA + index, size: 1 };
  }),
];

export interface TestProgram {
  readonly machine: string;
  readonly accumulator: string;
  /** Its handler only returns. */
  readonly interrupt: string;
  build(): { image: Uint8Array; program: ProgramInfo };
}

export const PROGRAMS: readonly TestProgram[] = [
  {
    machine: "pokemon-mini",
    accumulator: "a",
    interrupt: "copy-done",
    build() {
      const { image, debug } = assembleMini(MINI_SOURCE);
      return { image, program: fromDebugData(debug) };
    },
  },
  {
    machine: "e0c6s46",
    accumulator: "a",
    interrupt: "clock-timer",
    build() {
      const { image, debug } = assemblePet(PET_SOURCE);
      return { image, program: fromDebugData(debug) };
    },
  },
  {
    machine: "arm720t",
    accumulator: "r0",
    interrupt: "irq",
    build: () => ({
      image: tinyElf({ code: ARM_CODE.map(([word]) => word), address: ARM_ORIGIN }),
      program: { symbols: ARM_SYMBOLS, lines: [], marks: [] },
    }),
  },
];

/** A debugger whose machine has just reached `loop` for the first time. */
export function debugAtLoop({ machine, build }: TestProgram, options: DebuggerOptions = {}): Debugger {
  const { image, program } = build();
  const session = new Debugger(new Emulator(identifyRom({ name: "test", bytes: image }, machine)), {
    program,
    ...options,
  });
  const { reason } = session.runTo({ kind: "cursor", at: "loop" }, 5);
  if (reason !== "done") throw new Error(`The program stopped before its loop: ${reason}`);
  return session;
}
