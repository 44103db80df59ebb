import { ARM_INTERRUPTS } from "../../cpu/arm/inspector.ts";
import type { Layout, Region } from "../../kit/layout.ts";
import { type Program, RAM_BYTES } from "./program.ts";

export function describeLayout({ segments }: Program): Layout {
  const space = "memory";
  const loaded = segments
    .filter(({ bytes }) => bytes.length > 0)
    .map(({ address, bytes }, index): Region => {
      return { name: `segment ${index}`, space, start: address, length: bytes.length, kind: "program" };
    });
  return {
    regions: [...loaded, { name: "RAM", space, start: 0, length: RAM_BYTES, kind: "ram" }],
    interrupts: ARM_INTERRUPTS,
  };
}
