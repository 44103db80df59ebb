import { sha1 } from "@noble/hashes/legacy.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { viewState } from "../cores/kit/snapshot.ts";
import type { Stateful } from "../cores/kit/state.ts";

export function sha1Of(bytes: Uint8Array): string {
  return bytesToHex(sha1(bytes));
}

/** Hashes every field's name and value, sorted by name so that the order of declaration does not matter. */
export function stateSha1(machine: Stateful): string {
  const fields = [...viewState(machine)].sort(([first], [second]) => (first < second ? -1 : 1));
  const hash = sha1.create();
  for (const [name, value] of fields) {
    if (typeof value === "number") {
      hash.update(utf8ToBytes(`${name}=${value}\n`));
    } else {
      hash.update(utf8ToBytes(`${name}[${value.length}]\n`));
      hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    }
  }
  return bytesToHex(hash.digest());
}
