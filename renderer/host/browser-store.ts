import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { InputError } from "../../cores/kit/input-error.ts";
import { PREVIOUS_SUFFIX } from "../../electron/store-keys.ts";

interface Schema extends DBSchema {
  files: { key: string; value: Uint8Array };
}

let database: Promise<IDBPDatabase<Schema>> | undefined;

async function withDatabase<Result>(
  verb: "read" | "write",
  operation: (opened: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  try {
    database ??= openDB<Schema>("pocketcore", 1, { upgrade: (fresh) => fresh.createObjectStore("files") });
    return await operation(await database);
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    throw new InputError(
      `Cannot ${verb} the save: the browser's storage is ${full ? "full" : "not available"}.`,
      "Check the free disk space and this site's storage settings.",
    );
  }
}

export function loadFromBrowser(key: string): Promise<Uint8Array | undefined> {
  return withDatabase("read", (opened) => opened.get("files", key));
}

export async function storeInBrowser(key: string, bytes: Uint8Array): Promise<void> {
  await withDatabase("write", async (opened) => {
    const { store, done } = opened.transaction("files", "readwrite", { durability: "strict" });
    async function replace(): Promise<void> {
      const previous = await store.get(key);
      if (previous !== undefined) await store.put(previous, key + PREVIOUS_SUFFIX);
      await store.put(bytes, key);
    }
    await Promise.all([replace(), done]);
  });
}

export async function removeFromBrowser(key: string): Promise<void> {
  for (const each of [key, key + PREVIOUS_SUFFIX])
    await withDatabase("write", (opened) => opened.delete("files", each));
}
