import type { JSX } from "preact";
import type { Link } from "../link.ts";
import type { PanelProps } from "../ui/query.ts";
import { Breakpoints } from "./breakpoints.tsx";
import { Coverage } from "./coverage.tsx";
import { Disassembly } from "./disassembly.tsx";
import { Graphics } from "./graphics.tsx";
import { History } from "./history.tsx";
import { Labels } from "./labels.tsx";
import { CallStack, Events, Output, Peripherals, Registers, Screen } from "./machine.tsx";
import { Memory } from "./memory.tsx";
import { Profile } from "./profile.tsx";
import { RamSearch } from "./ram-search.tsx";
import { Signals } from "./signals.tsx";
import { Source } from "./source.tsx";
import { Watches } from "./watches.tsx";

export interface Panel {
  readonly title: string;
  readonly Content: (props: PanelProps) => JSX.Element;
  /** Where it begins: next to an earlier panel, or with no direction as a tab behind it. */
  readonly beside?: string;
  readonly direction?: "left" | "right" | "below" | "within";
}

export function panelsOf({ outline, game }: Link): Panel[] {
  const hasOutput = game.rom.hasSerial && game.rom.description.screen !== undefined;
  return [
    { title: "Disassembly", Content: Disassembly },
    { title: "Screen", Content: Screen, beside: "Disassembly", direction: "left" },
    { title: "Registers", Content: Registers, beside: "Disassembly", direction: "right" },
    { title: "History", Content: History, beside: "Disassembly", direction: "below" },
    { title: "Breakpoints", Content: Breakpoints, beside: "Screen", direction: "below" },
    { title: "Watches", Content: Watches, beside: "Registers", direction: "below" },
    { title: "Source", Content: Source, beside: "Disassembly" },
    { title: "Memory", Content: Memory, beside: "History" },
    { title: "Coverage", Content: Coverage, beside: "History" },
    { title: "Profile", Content: Profile, beside: "History" },
    { title: "Signals", Content: Signals, beside: "History" },
    { title: "Call stack", Content: CallStack, beside: "Breakpoints" },
    { title: "Labels", Content: Labels, beside: "Breakpoints" },
    { title: "Peripherals", Content: Peripherals, beside: "Registers" },
    { title: "Events", Content: Events, beside: "Registers" },
    { title: "RAM search", Content: RamSearch, beside: "Watches" },
    ...(outline.hasGraphics ? [{ title: "Graphics", Content: Graphics, beside: "Disassembly" }] : []),
    ...(hasOutput ? [{ title: "Serial", Content: Output, beside: "Screen" }] : []),
  ];
}
