import { DEVICE_VERSION, type Device, type Digit, type Segment } from "../device.ts";
import type { Box } from "../outline.ts";

/** The figure in one of five places beside Stack Challenge's well. */
function digitBox(place: number, y: number): Box {
  return [11.5 + place * 1.75, y, 1.5, 2.8];
}

function scoreDigit(place: number): Digit {
  const even = 2 + 2 * place;
  const odd = even + 1;
  return {
    name: `score-${place + 1}`,
    box: digitBox(place, 2.4),
    strokes: { a: [odd, 0], b: [odd, 1], c: [odd, 2], d: [odd, 3], e: [even, 2], f: [even, 0], g: [even, 1] },
  };
}

function previewRow(row: number, com: number, segs: readonly number[]): Segment[] {
  return segs.map((seg, column) => ({
    name: `next-${row + 1}-${column + 1}`,
    icon: "square",
    from: [seg, com],
    box: [11.5 + column, 18 + row, 1, 1],
  }));
}

export const GAMES: readonly Device[] = [
  {
    version: DEVICE_VERSION,
    id: "alien-fever",
    name: "Alien Fever",
    chip: "e0c6s46",
    osc3Hz: 1_000_000,
    buttons: [
      { name: "mode", label: "Mode", pin: "k00", hostKeys: ["KeyZ"] },
      { name: "select", label: "Select", pin: "k01", hostKeys: ["KeyX"] },
      { name: "sound", label: "Sound", pin: "k02", hostKeys: ["KeyC"] },
      { name: "handle", label: "Handle", pin: "k03", hostKeys: ["ArrowDown", "Enter"] },
    ],
    matrix: [{ columns: "seg 0-38", rows: "com 0-15" }],
  },
  {
    version: DEVICE_VERSION,
    id: "venus-diet",
    name: "Venus Diet Monogatari",
    chip: "e0c6s46",
    buttons: [
      { name: "left", label: "Left", pin: "k12", hostKeys: ["ArrowLeft", "KeyZ"] },
      { name: "middle", label: "Middle", pin: "k11", hostKeys: ["ArrowDown", "KeyX", "Enter"] },
      { name: "right", label: "Right", pin: "k10", hostKeys: ["ArrowRight", "KeyC"] },
    ],
    matrix: [
      { columns: "com 0-15", rows: "seg 0-19" },
      { at: [16, 0], columns: "com 0-15", rows: "seg 20-39" },
    ],
  },
  {
    version: DEVICE_VERSION,
    id: "stack-challenge",
    name: "Stack Challenge",
    chip: "e0c6s46",
    osc3Hz: 1_000_000,
    buttons: [
      { name: "left", label: "Left", pin: "k00", hostKeys: ["ArrowLeft"] },
      { name: "down", label: "Down", pin: "k01", hostKeys: ["ArrowDown"] },
      { name: "right", label: "Right", pin: "k02", hostKeys: ["ArrowRight"] },
      { name: "rotate", label: "Rotate", pin: "k03", hostKeys: ["ArrowUp", "KeyX"] },
      { name: "onoff", label: "On/Off", pin: "k10", hostKeys: ["Enter"] },
      { name: "pause", label: "Pause", pin: "k11", hostKeys: ["KeyZ"] },
      { name: "sound", label: "Sound", pin: "k12", hostKeys: ["KeyC"] },
    ],
    matrix: [
      { columns: "com 7-0", rows: "seg 39-19" },
      { at: [8, 0], columns: "seg 0 1", rows: "com 0-7" },
      { at: [8, 8], columns: "com 0 7", rows: "seg 12-16" },
      { at: [8, 13], columns: "seg 18 17", rows: "com 7 0 6-1" },
    ],
    segments: [
      { name: "high", icon: "crown", from: [3, 7], box: [13.9, 0, 1.9, 1.9] },
      { name: "score", icon: "star", from: [4, 3], box: [11.5, 0, 1.9, 1.9] },
      { name: "lines", icon: "lines", from: [4, 7], box: [11.5, 7, 1.9, 1.9] },
      { name: "level", icon: "level", from: [14, 6], box: [11.5, 10.9, 1.9, 1.9] },
      { name: "sound", icon: "sound", from: [11, 4], box: [11.5, 14.7, 2.2, 2.2] },
      { name: "game-over", icon: "skull", from: [13, 5], box: [14.65, 14.7, 2.2, 2.2] },
      { name: "battery-low", icon: "battery", from: [14, 4], box: [17.8, 14.7, 2.2, 2.2] },
      ...previewRow(0, 3, [16, 15, 14]),
      ...previewRow(1, 2, [16, 15, 14, 13]),
      ...previewRow(2, 1, [16, 15, 14]),
    ],
    digits: [
      ...[0, 1, 2, 3, 4].map(scoreDigit),
      { name: "lines-1", box: digitBox(3, 6.5), strokes: { b: [5, 5], c: [5, 6] } },
      {
        name: "lines-2",
        box: digitBox(4, 6.5),
        strokes: { a: [9, 4], b: [9, 5], c: [9, 6], d: [9, 7], e: [7, 6], f: [7, 4], g: [7, 5] },
      },
      {
        name: "level-1",
        box: digitBox(4, 10.4),
        strokes: { a: [15, 6], b: [14, 5], c: [15, 4], d: [16, 4], e: [16, 5], f: [16, 6], g: [15, 5] },
      },
    ],
  },
];
