/** Labels are physical addresses. The CPU sees them through a 16-bit PC and its bank and page registers. */
import type { Dialect } from "../source/expression.ts";

const BANK_BYTES = 0x8000;
export const PAGE_BYTES = 0x10000;
export const MAX_IMAGE_BYTES = 0x200000;
/** The first RAM that the renderer never uses, after its largest tile map. */
export const FREE_RAM_START = 0x14e0;
export const RAM_END = 0x2000;

export function bankOf(address: number): number {
  return Math.floor(address / BANK_BYTES);
}

/** The PC at which code runs: the first bank is always mapped, and any other appears above it. */
export function logicalAddress(address: number): number {
  return address < BANK_BYTES ? address : BANK_BYTES + (address % BANK_BYTES);
}

export const ADDRESS_FUNCTIONS: Dialect["functions"] = new Map([
  ["bank", bankOf],
  ["logical", logicalAddress],
  ["page", (address: number) => Math.floor(address / PAGE_BYTES)],
  ["offset", (address: number) => address % PAGE_BYTES],
]);
