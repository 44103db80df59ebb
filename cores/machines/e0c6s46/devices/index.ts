import { CHIPS, type ChipId } from "../chips.ts";
import { DEVICE_VERSION, type Device } from "../device.ts";
import { K_PINS } from "../key-inputs.ts";
import { GAMES } from "./games.ts";
import { PETS } from "./pets.ts";

/** The chip with every line of its LCD driver in a grid, and its K pins on the keys 1 to 8. */
function bareChip(chip: ChipId): Device {
  return {
    version: DEVICE_VERSION,
    id: chip,
    name: CHIPS[chip].name,
    chip,
    buttons: K_PINS.map((pin, index) => ({
      name: pin,
      label: pin.toUpperCase(),
      pin,
      hostKeys: [`Digit${index + 1}`],
    })),
    link: "p20",
    matrix: [{ columns: `seg 0-${CHIPS[chip].segLines - 1}`, rows: "com 0-15" }],
  };
}

export const DEVICES: readonly Device[] = [bareChip("e0c6s46"), bareChip("e0c6s48"), ...PETS, ...GAMES];

export function findDevice(id: string): Device | undefined {
  return DEVICES.find((device) => device.id === id);
}
