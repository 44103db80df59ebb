export const CARD_MAKER = "Pocketcore";
export const CARD_PRODUCT = "CompactFlash";

/** Where the configuration registers are in attribute memory. */
export const CONFIGURATION_BASE = 0x200;

function tuple(code: number, ...body: number[]): number[] {
  return [code, body.length, ...body];
}

function text(value: string): number[] {
  return [...[...value].map((letter) => letter.charCodeAt(0)), 0];
}

const CONFIGURATION_ENTRY = 0x1b;
const FIVE_VOLTS = [0x01, 0x55];
const CAN_POWER_DOWN = 0x20;

/** A default entry at 5 V, and the same again at 3.3 V and 45 mA. */
function configuration(index: number, interfaceAndFeatures: number[], spaces: number[]): number[] {
  return [
    ...tuple(
      CONFIGURATION_ENTRY,
      0xc0 | index,
      ...interfaceAndFeatures,
      ...FIVE_VOLTS,
      ...spaces,
      CAN_POWER_DOWN,
    ),
    ...tuple(CONFIGURATION_ENTRY, index, 0x01, 0x21, 0xb5, 0x1e, 0x4d),
  ];
}

const MEMORY_INTERFACE = [0xc0, 0xa1];
const IO_INTERFACE = [0x41, 0x99];

/** The card information structure of a PC Card ATA disk. It takes the even bytes of attribute memory. */
export const CARD_INFORMATION = Uint8Array.from([
  ...tuple(0x01, 0xd9, 0x01, 0xff), // Device: 2 KB of registers, 250 ns.
  ...tuple(0x1c, 0x02, 0xd9, 0x01, 0xff), // The same at 3.3 V.
  ...tuple(0x18, 0xdf, 0x01), // JEDEC: PC Card ATA, no programming voltage.
  ...tuple(0x20, 0x00, 0x00, 0x00, 0x00), // No maker's number.
  ...tuple(0x15, 0x04, 0x01, ...text(CARD_MAKER), ...text(CARD_PRODUCT), 0xff),
  ...tuple(0x21, 0x04, 0x01), // Function: fixed disk.
  ...tuple(0x22, 0x01, 0x01), // Its interface: ATA.
  ...tuple(0x22, 0x02, 0x0c, 0x0f), // Silicon, with every power mode.
  ...tuple(0x1a, 0x01, 0x03, CONFIGURATION_BASE & 0xff, CONFIGURATION_BASE >> 8, 0x0f),
  ...configuration(0, MEMORY_INTERFACE, [0x08, 0x00]), // 2 KB of common memory.
  ...configuration(1, IO_INTERFACE, [0x64, 0xf0, 0xff, 0xff]), // Any 16 ports, any interrupt.
  ...configuration(2, IO_INTERFACE, [0xea, 0x61, 0xf0, 0x01, 0x07, 0xf6, 0x03, 0x01, 0xee]), // 0x1F0, 0x3F6.
  ...configuration(3, IO_INTERFACE, [0xea, 0x61, 0x70, 0x01, 0x07, 0x76, 0x03, 0x01, 0xee]), // 0x170, 0x376.
  ...tuple(0x14), // No further chain.
  0xff,
]);
