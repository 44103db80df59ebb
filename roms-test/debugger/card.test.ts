import { expect, test } from "vitest";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { JournalledCard } from "../../engine/debugger/journalled-card.ts";
import { Emulator } from "../../engine/emulator.ts";
import { MemoryCard } from "../../engine/memory-card.ts";
import { identifyRom } from "../../engine/rom.ts";
import { romOf } from "../psion/bench.ts";

/** Stores a byte in one of the card's ATA registers, at R4. */
const put = (register, byte) => [0xe3a00000 | byte, 0xe5c40000 | register];
const command = (code) => [...put(2, 1), ...put(3, 0), ...put(6, 0xe0), ...put(7, code)];

/** Adds one to the card's first sector, for ever. */
const COUNTING = [
  0xe3a04312, // mov r4, #0x48000000
  ...command(0x20),
  0xe5d41000, // ldrb r1, [r4]
  0xe2811001, // add r1, r1, #1
  ...command(0x30),
  0xe3a02c02, // mov r2, #512
  0xe5c41000, // strb r1, [r4]
  0xe2522001, // subs r2, r2, #1
  0x1afffffc, // bne to the store
  0xe3a0f000, // mov pc, #0
];

test("going back finds what the card held then, and leaves what it holds now", () => {
  const card = new JournalledCard(new MemoryCard(8));
  const emulator = new Emulator(identifyRom({ name: "counting", bytes: romOf(COUNTING) }, "series5"), {
    card,
  });
  const debug = new Debugger(emulator, { host: card.journal });
  const counts = () => [debug.evaluate("r1"), card.contents.toImage()[0]];
  debug.breakpoints.add({ kind: "execute", at: 4 * (COUNTING.length - 1) });
  const go = (kind) => debug.runTo({ kind }, 1) && counts();

  expect(["continue", "continue", "continue", "reverse", "reverse", "continue"].map(go)).toEqual([
    [1, 1],
    [2, 2],
    [3, 3],
    [2, 3],
    [1, 3],
    [2, 3],
  ]);
  debug.close();
  emulator.runFor(0.002);
  expect(counts()[1]).toBeGreaterThan(3);
});
