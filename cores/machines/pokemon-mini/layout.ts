import type { Layout } from "../../kit/layout.ts";
import { ADDRESS_SPACE_SIZE, BIOS_SIZE, CARTRIDGE_START, cartridgeSize, RAM_SIZE, RAM_START } from "./bus.ts";
import { IO_START } from "./io-map.ts";

/** The renderer draws into the start of the RAM. */
const FRAME_BUFFER_SIZE = 0x300;
const FIRST_VECTOR = 0x02;

/** In the order of their vectors. */
const INTERRUPTS = [
  ...["zero-division", "watchdog", "copy-done", "frame-divider"],
  ...["timer2-high", "timer2-low", "timer1-high", "timer1-low", "timer3-high", "timer3-pivot"],
  ...["32hz", "8hz", "2hz", "1hz", "infrared", "shock", "unused-22", "unused-24", "eject", "cartridge"],
  ...["key-power", "key-right", "key-left", "key-down", "key-up", "key-c", "key-b", "key-a"],
  ...["unknown-3a", "unknown-3c", "unknown-3e"],
];

export function describeLayout(image: Uint8Array): Layout {
  const space = "memory";
  const variables = RAM_START + FRAME_BUFFER_SIZE;
  return {
    regions: [
      { name: "BIOS", space, start: 0, length: BIOS_SIZE, kind: "rom" },
      { name: "frame buffer", space, start: RAM_START, length: FRAME_BUFFER_SIZE, kind: "video" },
      { name: "RAM", space, start: variables, length: RAM_SIZE - FRAME_BUFFER_SIZE, kind: "ram" },
      { name: "I/O", space, start: IO_START, length: CARTRIDGE_START - IO_START, kind: "io" },
      // The regions above hide its start.
      {
        name: "cartridge",
        space,
        start: 0,
        length: cartridgeSize(image),
        kind: "rom",
        repeatsUntil: ADDRESS_SPACE_SIZE,
      },
    ],
    interrupts: INTERRUPTS.map((name, index) => ({ name, vector: FIRST_VECTOR + 2 * index })),
  };
}
