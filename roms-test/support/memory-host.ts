import type { Host } from "../../renderer/host/host.ts";

/** A host's storage, held in a map that the test can look into. */
export function memoryStorage(files: Map<string, Uint8Array>): Pick<Host, "load" | "store" | "remove"> {
  return {
    load: async (key) => files.get(key),
    store: async (key, bytes) => void files.set(key, bytes),
    remove: async (key) => void files.delete(key),
  };
}
