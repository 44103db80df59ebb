import type { Layout } from "../../kit/layout.ts";
import type { Chip } from "./chips.ts";
import { DISPLAY_START, IO_START } from "./data-space.ts";
import { SOURCES } from "./interrupts.ts";

const IO_NIBBLES = 0x80;

export function describeLayout({ romWords, ramNibbles }: Chip): Layout {
  const space = "data";
  return {
    regions: [
      { name: "ROM", space: "program", start: 0, length: romWords, kind: "rom" },
      { name: "RAM", space, start: 0, length: ramNibbles, kind: "ram" },
      { name: "display RAM", space, start: DISPLAY_START, length: IO_START - DISPLAY_START, kind: "video" },
      { name: "I/O", space, start: IO_START, length: IO_NIBBLES, kind: "io" },
    ],
    interrupts: SOURCES.map(({ name, vector }) => ({
      name: name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`),
      vector,
    })),
  };
}
