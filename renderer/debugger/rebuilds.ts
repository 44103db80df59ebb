import type { HostFile } from "../host/host.ts";

const LOOK_MS = 700;

function same(first: Uint8Array | undefined, second: Uint8Array): boolean {
  return first?.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** Reports each new content of a file once it has stopped changing. Gives the function that ends this. */
export function followRebuilds(
  findFile: () => HostFile | undefined,
  loaded: Uint8Array,
  rebuilt: (bytes: Uint8Array) => void,
): () => void {
  let reported = loaded;
  let seen: Uint8Array | undefined;
  const timer = setInterval(async () => {
    // A build may remove the file for a while.
    const bytes = await findFile()
      ?.read()
      .catch(() => undefined);
    if (bytes !== undefined && bytes.length > 0 && !same(reported, bytes) && same(seen, bytes)) {
      reported = bytes;
      rebuilt(bytes);
    }
    seen = bytes;
  }, LOOK_MS);
  return () => clearInterval(timer);
}
