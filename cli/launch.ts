#!/usr/bin/env node
/** The command's entry. It imports nothing of ours at first, so that the start-up chunk is loaded here. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

const CHUNK = join(import.meta.dirname, "assets", "start-up.js");
/** V8's bytecode for the chunk, which spares a start most of its time. Another Node does without it. */
const CODE_CACHE = `${CHUNK}.${process.version}-${process.platform}-${process.arch}.cache`;

/** Does what `require` would, but with the code cache, which Node 20 cannot be given in any other way. */
function loadChunk(): Script {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const source = Module.wrap(readFileSync(CHUNK, "latin1"));
  const script = new Script(source, { filename: CHUNK, cachedData });
  const requireFromChunk = createRequire(CHUNK);
  const chunk = new Module(CHUNK);
  script.runInThisContext()(chunk.exports, requireFromChunk, chunk, CHUNK, dirname(CHUNK));
  chunk.loaded = true;
  requireFromChunk.cache[CHUNK] = chunk;
  return script;
}

const script = loadChunk();
// The build sets this. At the exit the script also holds the functions that the run has needed.
if (process.env.POCKETCORE_WRITE_CODE_CACHE)
  process.on("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
void import("./main.ts");
