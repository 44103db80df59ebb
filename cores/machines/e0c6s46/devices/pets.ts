import { type Button, DEVICE_VERSION, type Device, type Electrode, type Segment } from "../device.ts";
import type { IconName } from "../icons.ts";

const MATRIX_WIDTH = 32;
const ICON_SIZE = 5;
const TOP_ROW = -6.5;
const BOTTOM_ROW = 17.5;

/** Spreads icons evenly above and below a matrix of 32 by 16 dots, half of them in each row. */
function iconRows(icons: readonly IconName[], electrodes: readonly Electrode[]): Segment[] {
  const perRow = icons.length / 2;
  return icons.map((icon, index) => {
    const centre = ((index % perRow) + 0.5) * (MATRIX_WIDTH / perRow);
    const y = index < perRow ? TOP_ROW : BOTTOM_ROW;
    return {
      name: icon,
      icon,
      from: electrodes[index],
      box: [centre - ICON_SIZE / 2, y, ICON_SIZE, ICON_SIZE],
    };
  });
}

const FIRST_WIRING: readonly Electrode[] = [
  [8, 0],
  [8, 1],
  [8, 2],
  [8, 3],
  [28, 12],
  [28, 13],
  [28, 14],
  [28, 15],
];
const LATER_WIRING: readonly Electrode[] = [
  [8, 0],
  [17, 0],
  [18, 0],
  [19, 0],
  [39, 15],
  [38, 15],
  [37, 15],
  [28, 15],
];
const DIGIMON_WIRING: readonly Electrode[] = [
  [28, 15],
  [37, 15],
  [38, 15],
  [39, 15],
  [11, 0],
  [10, 0],
  [9, 0],
  [0, 0],
];

const ABC: readonly Button[] = [
  { name: "a", label: "A", pin: "k02", hostKeys: ["ArrowLeft", "KeyZ", "KeyA"] },
  { name: "b", label: "B", pin: "k01", hostKeys: ["ArrowDown", "KeyX", "KeyB", "Enter"] },
  { name: "c", label: "C", pin: "k00", hostKeys: ["ArrowRight", "KeyC"] },
];
const TAP: Button = { name: "tap", label: "Tap", pin: "k03", hostKeys: ["ArrowUp", "KeyT"] };
const SENSOR: Button = { name: "sensor", label: "Sensor", pin: "k03", hostKeys: ["ArrowUp", "KeyT"] };
/** It has no host key, because a slip of the finger would end the pet's life. */
const RESET: Button = { name: "reset", label: "Reset", pin: "reset" };

export const TAMAGOTCHI: Device = {
  version: DEVICE_VERSION,
  id: "tamagotchi",
  name: "Tamagotchi",
  pet: true,
  chip: "e0c6s46",
  buttons: ABC,
  matrix: [{ columns: "seg 0-7 9-16 36-29 27-20", rows: "com 0-15" }],
  segments: iconRows(
    ["food", "light", "game", "medicine", "bath", "meter", "discipline", "attention"],
    FIRST_WIRING,
  ),
};

const LATER_TAMAGOTCHI: Device = { ...TAMAGOTCHI, chip: "e0c6s48", osc3Hz: 1_000_000 };

export const PETS: readonly Device[] = [
  TAMAGOTCHI,
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-angel",
    name: "Tamagotchi Angel",
    buttons: [...ABC, TAP],
    segments: iconRows(
      ["meter", "food", "game", "bath", "heart", "medicine", "light", "attention"],
      FIRST_WIRING,
    ),
  },
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-morino",
    name: "Tamagotchi Morino",
    buttons: [...ABC, TAP],
    segments: iconRows(
      ["meter", "food", "game", "bath", "star", "medicine", "moon", "attention"],
      FIRST_WIRING,
    ),
  },
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-mothra",
    name: "Tamagotchi Mothra",
    segments: iconRows(
      ["meter", "food", "game", "bath", "discipline", "medicine", "light", "attention"],
      LATER_WIRING,
    ),
  },
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-umino",
    name: "Tamagotchi Umino",
    buttons: [...ABC, SENSOR],
    segments: iconRows(
      ["meter", "food", "game", "bath", "discipline", "medicine", "moon", "attention"],
      LATER_WIRING,
    ),
  },
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-genjintch",
    name: "Tamagotchi Genjintch",
    buttons: [...ABC, SENSOR],
    segments: iconRows(
      ["meter", "food", "game", "bath", "smile", "medicine", "light", "attention"],
      LATER_WIRING,
    ),
  },
  {
    ...LATER_TAMAGOTCHI,
    id: "tamagotchi-yasashii",
    name: "Tamagotchi Yasashii",
    buttons: [
      { name: "food", label: "Food", pin: "k13", hostKeys: ["KeyQ"] },
      { name: "smile", label: "Smile", pin: "k12", hostKeys: ["KeyW"] },
      { name: "heart", label: "Heart", pin: "k11", hostKeys: ["KeyE"] },
      { name: "clean", label: "Clean", pin: "k10", hostKeys: ["KeyA"] },
      { name: "light", label: "Light", pin: "k03", hostKeys: ["KeyS"] },
      { name: "weight", label: "Weight", pin: "k02", hostKeys: ["KeyD"] },
      { name: "select", label: "Select", pin: "k01", hostKeys: ["KeyZ", "Enter"] },
      { name: "cancel", label: "Cancel", pin: "k00", hostKeys: ["KeyX"] },
      RESET,
    ],
    matrix: [{ columns: "seg 16-31 15-0", rows: "com 15-0" }],
    segments: iconRows(
      ["food", "smile", "heart", "bath", "light", "meter"],
      ["p00", "p10", "p20", "r20", "r10", "r00"],
    ),
  },
  {
    version: DEVICE_VERSION,
    id: "digimon",
    name: "Digimon",
    pet: true,
    chip: "e0c6s48",
    osc3Hz: 1_000_000,
    buttons: [
      { name: "top", label: "Top", pin: "k02", hostKeys: ["ArrowUp", "KeyZ"] },
      { name: "middle", label: "Middle", pin: "k01", hostKeys: ["ArrowRight", "KeyX", "Enter"] },
      { name: "bottom", label: "Bottom", pin: "k00", hostKeys: ["ArrowDown", "KeyC"] },
      RESET,
    ],
    link: "p20",
    matrix: [{ columns: "seg 20-27 29-36 19-12 8-1", rows: "com 15-0" }],
    segments: iconRows(
      ["meter", "food", "training", "battle", "bath", "light", "medicine", "attention"],
      DIGIMON_WIRING,
    ),
  },
  // The device of our own demo pet.
  { ...TAMAGOTCHI, id: "sprig", name: "4-bit pet", link: "p20" },
];
