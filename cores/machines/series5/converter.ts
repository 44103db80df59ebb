import type { Sensors } from "../psion/design.ts";

const Command = {
  penX: 0xc1,
  penY: 0x81,
  mainBattery: 0x91,
  backupBattery: 0xd1,
  reference: 0xa1,
  cardSupply: 0xe1,
  unknownSupply: 0xf1,
} as const;

const PEN_X = { atEdge: 3999, perDot: -5.62 };
const PEN_Y = { atEdge: 3904, perDot: -12.59 };
const MAIN_BATTERY = 3000;
const BACKUP_BATTERY = 3100;
const REFERENCE = 1000;
/** 3.3 V through a divider. EPOC mounts no card until it sees this. */
const CARD_SUPPLY = 1320;

/**
 * The 12-bit converter for the pen and the supplies, probably an ADC12138. Other commands answer 0, which
 * EPOC's poll after a calibration takes for "done".
 */
export function convert(command: number, { pen, etna }: Sensors): number {
  switch (command) {
    case Command.penX:
      return Math.round(PEN_X.atEdge + PEN_X.perDot * pen.x);
    case Command.penY:
      return Math.round(PEN_Y.atEdge + PEN_Y.perDot * pen.y);
    case Command.mainBattery:
      return MAIN_BATTERY;
    case Command.backupBattery:
    case Command.unknownSupply:
      return BACKUP_BATTERY;
    case Command.reference:
      return REFERENCE;
    case Command.cardSupply:
      return etna.socketPowered ? CARD_SUPPLY : 0;
    default:
      return 0;
  }
}
