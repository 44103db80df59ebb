import { findBlocks } from "./blocks.ts";
import type { CodeCache, Region } from "./code-cache.ts";
import type { Dispatcher } from "./dispatcher.ts";
import type { CodeSource, Instruction } from "./front-end.ts";
import type { Heat } from "./heat.ts";
import { RegionBuilder } from "./region-builder.ts";
import { instantiate, PAIR_TYPE } from "./wasm/module.ts";

/** What making a region needs. */
export interface Workshop<Decoded extends Instruction> {
  readonly source: CodeSource<Decoded>;
  readonly memory: WebAssembly.Memory;
  readonly dispatcher: Dispatcher;
  readonly cache: CodeCache;
  readonly heat: Heat;
  /** In instructions. */
  readonly largestRegion: number;
}

/** Compiles the code at `starts` into the cache, a little at each yield. Returns false if there was none. */
export function* translateRegion<Decoded extends Instruction>(
  { source, memory, dispatcher, cache, heat, largestRegion }: Workshop<Decoded>,
  starts: readonly number[],
  replaced: readonly Region[] = [],
): Generator<void, boolean> {
  const blocks = yield* findBlocks(starts, {
    decode: (key) => source.decode(key),
    isVolatile: (key) => heat.isVolatile(key),
    isCompiled: (key) => cache.has(key),
    longestBlock: source.longestBlock,
    largestRegion,
  });
  if (blocks.length === 0) return false;

  const instructions = blocks.flat();
  const number = cache.makeRoom(instructions.length);
  const functions = source.hostFunctions ?? [];
  const builder = new RegionBuilder(dispatcher, functions, source.trace);
  const body = yield* builder.build(number, blocks, source.translator(builder));
  yield;
  const title = `region_${(starts[0] >>> 0).toString(16)}`;
  const run = instantiate(title, PAIR_TYPE, body, { memory, functions });

  for (const region of replaced) cache.remove(region);
  const isCurrent = checkerOf(source, heat, instructions);
  cache.add({ number, starts: blocks.map(([{ key }]) => key), size: instructions.length, isCurrent }, run);
  return true;
}

function checkerOf<Decoded extends Instruction>(
  source: CodeSource<Decoded>,
  heat: Heat,
  instructions: readonly Decoded[],
): () => boolean {
  const watched = source.watch?.(instructions);
  return () => {
    if (watched?.()) return true;
    const changed = instructions.filter(({ key, code }) => source.decode(key)?.code !== code);
    for (const { key } of changed) heat.noteChange(key);
    return watched === undefined && changed.length === 0;
  };
}
