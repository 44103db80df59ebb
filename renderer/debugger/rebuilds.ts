import type { HostFile } from "../host/host.ts";

const LOOK_MS = 700;

function same(first: Uint8Array | undefined, second: Uint8Array): boolean {
  return first?.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** A build may remove a file for a while, and one from a browser's open dialog cannot be read once changed. */
async function readFirst(files: readonly HostFile[]): Promise<Uint8Array | undefined> {
  for (const file of files) {
    const bytes = await file.read().catch(() => undefined);
    if (bytes !== undefined) return bytes;
  }
  return undefined;
}

/** Reports each new content of a file once it has stopped changing. Gives the function that ends this. */
export function followRebuilds(
  findFiles: () => readonly HostFile[],
  loaded: Uint8Array,
  rebuilt: (bytes: Uint8Array) => void,
): () => void {
  let reported = loaded;
  let seen: Uint8Array | undefined;
  const timer = setInterval(async () => {
    const bytes = await readFirst(findFiles());
    if (bytes !== undefined && bytes.length > 0 && !same(reported, bytes) && same(seen, bytes)) {
      reported = bytes;
      rebuilt(bytes);
    }
    seen = bytes;
  }, LOOK_MS);
  return () => clearInterval(timer);
}
