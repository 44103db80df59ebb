import { formTable, keyOf } from "./arm-instructions.ts";
import { compilePattern, Form } from "./forms.ts";
import { LR, R15 } from "./registers.ts";
import { ALWAYS } from "./status.ts";

/**
 * A pattern's fields by letter: registers d, n and m, an immediate i, a register list l, the extra register
 * x of a push or pop, and a condition c.
 */
export type Fields = Readonly<Record<"d" | "n" | "m" | "i" | "l" | "x" | "c", number>>;

/** Like the hardware, the emulator runs a Thumb instruction as the ARM instruction that it stands for. */
export interface ThumbInstruction {
  readonly bits: string;
  readonly mask: number;
  readonly value: number;
  /** `$d` and the like are replaced by the disassembler. */
  readonly syntax: string;
  /** Gives the ARM word. Its condition is "always" unless the pattern has one. */
  readonly expand: (fields: Fields) => number;
  /** Present where that word does not decide what the executor does. */
  readonly form?: Form;
}

function row(
  pattern: string,
  syntax: string,
  expand: ThumbInstruction["expand"],
  form?: Form,
): ThumbInstruction {
  return { ...compilePattern(pattern), bits: pattern.replaceAll(" ", ""), syntax, expand, form };
}

/** Fills an ARM word's Rd and Rn fields and its low twelve bits. */
function arm(base: number, rd: number, rn: number, operand: number): number {
  return base | (rn << 16) | (rd << 12) | operand;
}

function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

function branchOffset(value: number, bits: number): number {
  return signed(value, bits) & 0xffffff;
}

function splitOffset(offset: number): number {
  return ((offset & 0xf0) << 4) | (offset & 0xf);
}

/** The rotation that multiplies an ARM immediate by four. */
const TIMES_FOUR = 0xf00;

const UNDEFINED = row("iiiiiiii iiiiiiii", ".hword $x", () => 0, Form.Undefined);

/** The first match counts. */
const INSTRUCTIONS: readonly ThumbInstruction[] = [
  row("00000 00000 mmm ddd", "movs $d, $m", ({ d, m }) => arm(0x1b00000, d, 0, m)),
  row("00000 iiiii mmm ddd", "lsls $d, $m, #$1", ({ d, m, i }) => arm(0x1b00000, d, 0, (i << 7) | m)),
  row("00001 iiiii mmm ddd", "lsrs $d, $m, #$s", ({ d, m, i }) => arm(0x1b00020, d, 0, (i << 7) | m)),
  row("00010 iiiii mmm ddd", "asrs $d, $m, #$s", ({ d, m, i }) => arm(0x1b00040, d, 0, (i << 7) | m)),
  row("0001100 mmm nnn ddd", "adds $d, $n, $m", ({ d, n, m }) => arm(0x0900000, d, n, m)),
  row("0001101 mmm nnn ddd", "subs $d, $n, $m", ({ d, n, m }) => arm(0x0500000, d, n, m)),
  row("0001110 iii nnn ddd", "adds $d, $n, #$1", ({ d, n, i }) => arm(0x2900000, d, n, i)),
  row("0001111 iii nnn ddd", "subs $d, $n, #$1", ({ d, n, i }) => arm(0x2500000, d, n, i)),

  row("00100 ddd iiiiiiii", "movs $d, #$1", ({ d, i }) => arm(0x3b00000, d, 0, i)),
  row("00101 nnn iiiiiiii", "cmp $n, #$1", ({ n, i }) => arm(0x3500000, 0, n, i)),
  row("00110 ddd iiiiiiii", "adds $d, #$1", ({ d, i }) => arm(0x2900000, d, d, i)),
  row("00111 ddd iiiiiiii", "subs $d, #$1", ({ d, i }) => arm(0x2500000, d, d, i)),

  row("010000 0000 mmm ddd", "ands $d, $m", ({ d, m }) => arm(0x0100000, d, d, m)),
  row("010000 0001 mmm ddd", "eors $d, $m", ({ d, m }) => arm(0x0300000, d, d, m)),
  row("010000 0010 mmm ddd", "lsls $d, $m", ({ d, m }) => arm(0x1b00010, d, 0, (m << 8) | d)),
  row("010000 0011 mmm ddd", "lsrs $d, $m", ({ d, m }) => arm(0x1b00030, d, 0, (m << 8) | d)),
  row("010000 0100 mmm ddd", "asrs $d, $m", ({ d, m }) => arm(0x1b00050, d, 0, (m << 8) | d)),
  row("010000 0101 mmm ddd", "adcs $d, $m", ({ d, m }) => arm(0x0b00000, d, d, m)),
  row("010000 0110 mmm ddd", "sbcs $d, $m", ({ d, m }) => arm(0x0d00000, d, d, m)),
  row("010000 0111 mmm ddd", "rors $d, $m", ({ d, m }) => arm(0x1b00070, d, 0, (m << 8) | d)),
  row("010000 1000 mmm nnn", "tst $n, $m", ({ n, m }) => arm(0x1100000, 0, n, m)),
  row("010000 1001 mmm ddd", "negs $d, $m", ({ d, m }) => arm(0x2700000, d, m, 0)),
  row("010000 1010 mmm nnn", "cmp $n, $m", ({ n, m }) => arm(0x1500000, 0, n, m)),
  row("010000 1011 mmm nnn", "cmn $n, $m", ({ n, m }) => arm(0x1700000, 0, n, m)),
  row("010000 1100 mmm ddd", "orrs $d, $m", ({ d, m }) => arm(0x1900000, d, d, m)),
  row("010000 1101 mmm ddd", "muls $d, $m", ({ d, m }) => arm(0x0100090, 0, d, (d << 8) | m)),
  row("010000 1110 mmm ddd", "bics $d, $m", ({ d, m }) => arm(0x1d00000, d, d, m)),
  row("010000 1111 mmm ddd", "mvns $d, $m", ({ d, m }) => arm(0x1f00000, d, 0, m)),

  row("010001 00 d mmmm ddd", "add $d, $m", ({ d, m }) => arm(0x0800000, d, d, m)),
  row("010001 01 n mmmm nnn", "cmp $n, $m", ({ n, m }) => arm(0x1500000, 0, n, m)),
  row("010001 10 d mmmm ddd", "mov $d, $m", ({ d, m }) => arm(0x1a00000, d, 0, m)),
  row("010001 11 0 mmmm ...", "bx $m", ({ m }) => 0x12fff10 | m),

  row(
    "01001 ddd iiiiiiii",
    "ldr $d, [pc, #$4] @ $p",
    ({ d, i }) => arm(0x59f0000, d, 0, 4 * i),
    Form.ThumbLoadLiteral,
  ),
  row("0101000 mmm nnn ddd", "str $d, [$n, $m]", ({ d, n, m }) => arm(0x7800000, d, n, m)),
  row("0101001 mmm nnn ddd", "strh $d, [$n, $m]", ({ d, n, m }) => arm(0x18000b0, d, n, m)),
  row("0101010 mmm nnn ddd", "strb $d, [$n, $m]", ({ d, n, m }) => arm(0x7c00000, d, n, m)),
  row("0101011 mmm nnn ddd", "ldrsb $d, [$n, $m]", ({ d, n, m }) => arm(0x19000d0, d, n, m)),
  row("0101100 mmm nnn ddd", "ldr $d, [$n, $m]", ({ d, n, m }) => arm(0x7900000, d, n, m)),
  row("0101101 mmm nnn ddd", "ldrh $d, [$n, $m]", ({ d, n, m }) => arm(0x19000b0, d, n, m)),
  row("0101110 mmm nnn ddd", "ldrb $d, [$n, $m]", ({ d, n, m }) => arm(0x7d00000, d, n, m)),
  row("0101111 mmm nnn ddd", "ldrsh $d, [$n, $m]", ({ d, n, m }) => arm(0x19000f0, d, n, m)),
  row("01100 iiiii nnn ddd", "str $d, [$n, #$4]", ({ d, n, i }) => arm(0x5800000, d, n, 4 * i)),
  row("01101 iiiii nnn ddd", "ldr $d, [$n, #$4]", ({ d, n, i }) => arm(0x5900000, d, n, 4 * i)),
  row("01110 iiiii nnn ddd", "strb $d, [$n, #$1]", ({ d, n, i }) => arm(0x5c00000, d, n, i)),
  row("01111 iiiii nnn ddd", "ldrb $d, [$n, #$1]", ({ d, n, i }) => arm(0x5d00000, d, n, i)),
  row("10000 iiiii nnn ddd", "strh $d, [$n, #$2]", ({ d, n, i }) => arm(0x1c000b0, d, n, splitOffset(2 * i))),
  row("10001 iiiii nnn ddd", "ldrh $d, [$n, #$2]", ({ d, n, i }) => arm(0x1d000b0, d, n, splitOffset(2 * i))),
  row("10010 ddd iiiiiiii", "str $d, [sp, #$4]", ({ d, i }) => arm(0x58d0000, d, 0, 4 * i)),
  row("10011 ddd iiiiiiii", "ldr $d, [sp, #$4]", ({ d, i }) => arm(0x59d0000, d, 0, 4 * i)),

  row(
    "10100 ddd iiiiiiii",
    "add $d, pc, #$4 @ $p",
    ({ d, i }) => arm(0x28f0000, d, 0, TIMES_FOUR | i),
    Form.ThumbAddress,
  ),
  row("10101 ddd iiiiiiii", "add $d, sp, #$4", ({ d, i }) => arm(0x28d0000, d, 0, TIMES_FOUR | i)),
  row("10110000 0 iiiiiii", "add sp, #$4", ({ i }) => 0x28dd000 | TIMES_FOUR | i),
  row("10110000 1 iiiiiii", "sub sp, #$4", ({ i }) => 0x24dd000 | TIMES_FOUR | i),

  row("1011010 x llllllll", "push $l", ({ x, l }) => 0x92d0000 | (x << LR) | l),
  row("1011110 x llllllll", "pop $l", ({ x, l }) => 0x8bd0000 | (x << R15) | l),
  row("11000 nnn llllllll", "stmia $n!, $l", ({ n, l }) => arm(0x8a00000, 0, n, l)),
  row("11001 nnn llllllll", "ldmia $n$!, $l", ({ n, l }) => arm(0x8b00000, 0, n, l)),

  row("1101 1110 iiiiiiii", "udf #$1", () => 0, Form.Undefined),
  row("1101 1111 iiiiiiii", "svc $x", ({ i }) => 0xf000000 | i),
  row("1101 cccc iiiiiiii", "b$c $b", ({ i }) => 0xa000000 | branchOffset(i, 8), Form.ThumbBranch),
  row("11100 iiiiiiiiiii", "b $b", ({ i }) => 0xa000000 | branchOffset(i, 11), Form.ThumbBranch),
  row("11110 iiiiiiiiiii", "bl.high #$1", ({ i }) => branchOffset(i, 11), Form.ThumbCallHigh),
  row("11111 iiiiiiiiiii", "bl.low #$1", ({ i }) => i, Form.ThumbCallLow),
];

export interface DecodedThumb {
  readonly syntax: string;
  readonly fields: Fields;
  readonly word: number;
  readonly form: Form;
}

export function decodeThumb(halfword: number): DecodedThumb {
  const instruction = INSTRUCTIONS.find(({ mask, value }) => (halfword & mask) === value) ?? UNDEFINED;
  const fields = { d: 0, n: 0, m: 0, i: 0, l: 0, x: 0, c: instruction.bits.includes("c") ? 0 : ALWAYS };
  for (const [position, letter] of [...instruction.bits].entries()) {
    if (!(letter in fields)) continue;
    const name = letter as keyof Fields;
    fields[name] = (fields[name] << 1) | ((halfword >> (15 - position)) & 1);
  }
  const word = (fields.c << 28) | instruction.expand(fields);
  return { syntax: instruction.syntax, fields, word, form: instruction.form ?? formTable(4)[keyOf(word)] };
}

/** The form and the ARM word of each halfword. The word is 0 until `learnThumb` has filled them in. */
export const THUMB_FORMS = new Uint8Array(1 << 16);
export const THUMB_WORDS = new Int32Array(1 << 16);

export function learnThumb(halfword: number): void {
  const { form, word } = decodeThumb(halfword);
  THUMB_FORMS[halfword] = form;
  THUMB_WORDS[halfword] = word;
}
