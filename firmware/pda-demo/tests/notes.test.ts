import { expect, test } from "vitest";
import type { Pda, Point } from "./pda.ts";

import { startPda } from "./pda.ts";

const CAPACITY = 4000;
const NOTE = { length: 4, text: 12 };

function openNotes(): Pda {
  const pda = startPda();
  pda.press("1");
  return pda;
}

function noteOf(pda: Pda): string {
  return pda.text("note", NOTE.text, pda.word("note", NOTE.length));
}

function rowOf(pda: Pda, row: number): number[] {
  return pda.area([18, 36 + 19 * row], 354, 18);
}

function softKey(row: number, column: number): Point {
  return [405 + 24 * column, 76 + 35 * row];
}

test("every character of the keyboard is typed, and each has a picture of its own", () => {
  const pda = openNotes();
  const characters = Object.keys(pda.machine.description.typing ?? {}).filter((each) => each >= " ");
  expect(characters.length).toBeGreaterThan(90);
  const pictures = new Set<string>();
  for (const character of characters) {
    pda.type(`\b${character}`);
    expect(noteOf(pda)).toBe(character);
    pictures.add(rowOf(pda, 0).join());
  }
  expect(pictures.size).toBe(characters.length);
});

test("no key is lost at 160 a second, even while the application is still opening", () => {
  const pda = startPda();
  const text = 'The Quick brown fox; 100% (of) "all" bookkeepers + Mississippi!\n'.repeat(5);
  pda.type(`1${text}`, 0.003);
  expect(noteOf(pda)).toBe(text);
});

test("keys that overlap arrive in the order in which they went down", () => {
  const pda = openNotes();
  for (const key of "world") {
    pda.emulator.queue({ kind: "key", key, down: true });
    pda.emulator.runFor(0.01);
  }
  pda.hold([..."world"], 0.01, 0.1);
  expect(noteOf(pda)).toBe("world");
});

test("a held key repeats", () => {
  const pda = openNotes();
  pda.hold(["a"], 0.5, 0.1);
  expect(noteOf(pda)).toBe("a");
  pda.hold(["b"], 0.82, 0.3);
  expect(noteOf(pda)).toBe("abbbbbb");
});

test("arrows and the pen move the cursor", () => {
  const pda = openNotes();
  pda.type("one\ntwo");
  pda.press("up", "left", "del", "x", "down", "right", "y");
  expect(noteOf(pda)).toBe("oxe\ntwoy");
  pda.tap([15, 62]);
  pda.type("z");
  expect(noteOf(pda)).toBe("oxe\nztwoy");
});

test("the screen's keyboard writes with the pen alone", () => {
  const pda = openNotes();
  const [shift, h, i, space, one, del] = [
    softKey(3, 0),
    softKey(2, 5),
    softKey(1, 7),
    softKey(4, 3),
    softKey(0, 0),
    softKey(3, 9),
  ];
  pda.tap(shift, h, i, space, one, one, del);
  expect(noteOf(pda)).toBe("Hi 1");
});

test("a word that does not fit moves whole to the next line, and the page follows the cursor", () => {
  const pda = openNotes();
  pda.type("wrapped");
  const word = rowOf(pda, 0);
  pda.type(`\n${"m".repeat(29)} wrapped`);
  expect(rowOf(pda, 2)).toEqual(word);
  pda.type(`${"\n".repeat(12)}wrapped`);
  expect(rowOf(pda, 9)).toEqual(word);
});

test("a full note takes no more and keeps what it has", () => {
  const pda = openNotes();
  const nearlyFull = "abcdefghi\n".repeat(CAPACITY / 10).slice(2);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(nearlyFull.length);
  pda.write("note", NOTE.text, Buffer.from(nearlyFull));
  pda.write("note", NOTE.length, length);
  pda.type("more");
  expect(noteOf(pda)).toBe(`mo${nearlyFull}`);
});

test("the note outlives a reset", () => {
  const pda = openNotes();
  pda.type("keep me");
  pda.emulator.queue({ kind: "reset" });
  pda.settle();
  expect(pda.app).toBe("LAUNCHER");
  pda.type("1!");
  expect(noteOf(pda)).toBe("keep me!");
});
