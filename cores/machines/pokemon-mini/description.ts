import type { MachineDescription } from "../../kit/description.ts";
import { OSC3_HZ } from "./oscillators.ts";
import { SCREEN } from "./panel.ts";

export const POKEMON_MINI: MachineDescription = {
  id: "pokemon-mini",
  name: "Pokémon mini",
  ticksPerSecond: OSC3_HZ,
  screen: SCREEN,
  keys: [
    { name: "a", label: "A", hostKeys: ["KeyX", "Space"] },
    { name: "b", label: "B", hostKeys: ["KeyZ"] },
    { name: "c", label: "C", hostKeys: ["KeyC"] },
    { name: "up", label: "Up", hostKeys: ["ArrowUp"] },
    { name: "down", label: "Down", hostKeys: ["ArrowDown"] },
    { name: "left", label: "Left", hostKeys: ["ArrowLeft"] },
    { name: "right", label: "Right", hostKeys: ["ArrowRight"] },
    { name: "power", label: "Power", hostKeys: ["KeyE"] },
    { name: "shock", label: "Shake", hostKeys: ["KeyS"] },
  ],
  keepsDate: true,
  batteryFile: "eep",
  offKey: "power",
  codeSpace: "memory",
};
