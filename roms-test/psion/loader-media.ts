import { SECTOR_BYTES } from "../../cores/kit/disk.ts";
import { type MemoryDisk, memoryDisk } from "./bench.ts";

const CARD_SECTORS = 0x8000;
const PARTITION_START = 32;
const PARTITION_SECTORS = CARD_SECTORS - PARTITION_START;
const CLUSTER_SECTORS = 4;
const FAT_SECTORS = 32;
const ROOT_ENTRIES = 512;
const ROOT_START = PARTITION_START + 1 + 2 * FAT_SECTORS;
const DATA_START = ROOT_START + (ROOT_ENTRIES * 32) / SECTOR_BYTES;
const FIRST_CLUSTER = 2;
const FIXED_DISK = 0xf8;
const SIGNATURE = [0x55, 0xaa];

const ascii = (text: string): number[] => [...new TextEncoder().encode(text)];
const half = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const word = (value: number): number[] => [...half(value), ...half(value >>> 16)];

/** A partitioned FAT16 card whose one file is SYS$ROM.BIN. */
export function cardWithSystem(system: Uint8Array): MemoryDisk {
  const card = memoryDisk(CARD_SECTORS);
  const put = (sector: number, offset: number, ...fields: (number | number[])[]): void =>
    card.bytes.set(fields.flat(), sector * SECTOR_BYTES + offset);

  put(0, 0x1be, 0x80, [1, 1, 0], 4, [1, 32, 255], word(PARTITION_START), word(PARTITION_SECTORS));
  put(
    PARTITION_START,
    0,
    [0xeb, 0x3c, 0x90],
    ascii("POCKET  "),
    half(SECTOR_BYTES),
    CLUSTER_SECTORS,
    half(1),
    2,
  );
  put(PARTITION_START, 0x11, half(ROOT_ENTRIES), half(PARTITION_SECTORS), FIXED_DISK, half(FAT_SECTORS));
  put(PARTITION_START, 0x26, 0x29, word(1), ascii("NO NAME    FAT16   "));
  for (const sector of [0, PARTITION_START]) put(sector, 0x1fe, SIGNATURE);

  const clusters = Math.ceil(system.length / (CLUSTER_SECTORS * SECTOR_BYTES));
  const links = Array.from({ length: clusters - 1 }, (_, index) => half(FIRST_CLUSTER + index + 1));
  for (const copy of [0, 1]) {
    put(PARTITION_START + 1 + copy * FAT_SECTORS, 0, word(0xffffff00 | FIXED_DISK), ...links, half(0xffff));
  }
  put(ROOT_START, 0, ascii("SYS$ROM BIN"));
  put(ROOT_START, 0x1a, half(FIRST_CLUSTER), word(system.length));
  put(DATA_START, 0, [...system]);
  return card;
}

const SHORT_BLOCK = { start: 1, bytes: 128 };
const LONG_BLOCK = { start: 2, bytes: 1024 };
const END_OF_FILE = 4;
const CRC_POLYNOMIAL = 0x1021;

function packet(kind: typeof SHORT_BLOCK, number: number, content: ArrayLike<number>): Uint8Array {
  const data = new Uint8Array(kind.bytes);
  data.set(content);
  let crc = 0;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0)) & 0xffff;
  }
  return Uint8Array.from([kind.start, number, ~number, ...data, crc >> 8, crc]);
}

/** One file's transfer, a packet for each of the receiver's answers. */
export function yModemPackets(file: Uint8Array): Uint8Array[] {
  const blocks = Array.from({ length: Math.ceil(file.length / LONG_BLOCK.bytes) }, (_, index) =>
    packet(LONG_BLOCK, index + 1, file.subarray(index * LONG_BLOCK.bytes, (index + 1) * LONG_BLOCK.bytes)),
  );
  const name = packet(SHORT_BLOCK, 0, ascii(`rom.bin\0${file.length}`));
  return [name, ...blocks, Uint8Array.of(END_OF_FILE), packet(SHORT_BLOCK, 0, [])];
}
