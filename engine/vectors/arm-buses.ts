import {
  type AccessSize,
  type ArmBus,
  NOT_DIRECT,
  PAGE_BYTES,
  PAGE_OFFSET_MASK,
} from "../../cores/cpu/arm/bus.ts";
import type { Memory } from "../../cores/cpu/arm/memory.ts";
import type { Arena } from "../../cores/kit/arena.ts";
import { hex } from "../../cores/kit/hex.ts";
import { Comparison } from "./compare.ts";
import type { Stepper } from "./stepper.ts";

const PREFETCH_BYTES = 8;
/** An instruction and its data lie in three pages at most. */
export const PAGED_BYTES = 3 * PAGE_BYTES;

/** Memory that holds only the words of one case. Any other access but a prefetch is a failure. */
export class CaseBus implements ArmBus {
  ram = new Map<number, number>();
  comparison = new Comparison();
  pc = 0;

  directPage(_address: number): number {
    return NOT_DIRECT;
  }

  read(address: number): number {
    const prefetch = (address - this.pc) >>> 0 <= PREFETCH_BYTES;
    if (!prefetch && !this.ram.has(wordAddress(address)))
      this.comparison.fail(`stray read of 0x${hex(address, 8)}`);
    return this.bytesFrom(address);
  }

  write(address: number, value: number, size: AccessSize): void {
    if (!this.ram.has(wordAddress(address))) this.comparison.fail(`stray write to 0x${hex(address, 8)}`);
    else for (let byte = 0; byte < size; byte++) this.poke(address + byte, (value >>> (8 * byte)) & 0xff);
  }

  peek(address: number): number {
    return this.bytesFrom(address) & 0xff;
  }

  poke(address: number, value: number): void {
    const changed = (this.peek(address) ^ value) << (8 * (address & 3));
    this.ram.set(wordAddress(address), (this.bytesFrom(wordAddress(address)) ^ changed) >>> 0);
  }

  /** The rest of the word, with the addressed byte lowest. */
  bytesFrom(address: number): number {
    return (this.ram.get(wordAddress(address)) ?? 0) >>> (8 * (address & 3));
  }
}

/** Compiled code reaches only plain memory. Here a stray write is still seen, but a stray read gives 0. */
export class PagedCaseBus extends CaseBus {
  private readonly words: Int32Array;
  /** The addresses of the pages that `words` holds, in order. */
  private pages: number[] = [];

  constructor(arena: Arena) {
    super();
    this.words = arena.int32(PAGED_BYTES / 4);
  }

  override directPage(address: number): number {
    const index = this.pages.indexOf(address);
    return index < 0 ? NOT_DIRECT : this.words.byteOffset + index * PAGE_BYTES;
  }

  /** Moves the case's words into pages and those into the TLB, takes the step, and moves the words back. */
  runInPages(memory: Memory, step: Stepper): boolean {
    const pages = new Set([...this.ram.keys()].map((address) => (address & ~PAGE_OFFSET_MASK) >>> 0));
    this.pages = [...pages].sort((first, second) => first - second).slice(0, PAGED_BYTES / PAGE_BYTES);
    this.words.fill(0);
    for (const [address, word] of this.ram) {
      memory.writeWord(address | 0, word);
      memory.readWord(address | 0);
    }
    const compiled = step();
    for (const [page, start] of this.pages.entries()) {
      for (let offset = 0; offset < PAGE_BYTES; offset += 4) {
        const word = this.words[(page * PAGE_BYTES + offset) / 4];
        if (word !== 0 || this.ram.has(start + offset)) this.write(start + offset, word, 4);
      }
    }
    return compiled;
  }
}

function wordAddress(address: number): number {
  return (address & ~3) >>> 0;
}
