/** Every build of our BIOS and demos, by hash, so that a state made with an earlier one still opens. */
import { gunzipSync } from "fflate";
import { FAMILIES } from "../catalogue.ts";
import type { Emulator } from "../emulator.ts";
import { sha1Of } from "../sha1.ts";

const KEPT_FILES = import.meta.glob<Uint8Array>("../../firmware/kept/*.gz", {
  query: "?bytes",
  import: "default",
  eager: true,
});

/** Each file's name ends in the SHA-1 of its content. */
const KEPT = new Map(
  Object.entries(KEPT_FILES).map(([path, bytes]) => [/(\w+)\.gz$/.exec(path)?.[1], bytes]),
);

const hashes = new WeakMap<Uint8Array, string>();

function rememberedSha1(bytes: Uint8Array): string {
  const sha1 = hashes.get(bytes) ?? sha1Of(bytes);
  hashes.set(bytes, sha1);
  return sha1;
}

function presentBuild(sha1: string): Uint8Array | undefined {
  const images = FAMILIES.flatMap(({ bios, demo }) => [bios, demo?.bytes]);
  return images.find((image) => image !== undefined && rememberedSha1(image) === sha1);
}

export function isOwnFirmware(sha1: string): boolean {
  return KEPT.has(sha1) || presentBuild(sha1) !== undefined;
}

export function findOwnFirmware(sha1: string): Uint8Array | undefined {
  const kept = KEPT.get(sha1);
  return kept === undefined ? presentBuild(sha1) : gunzipSync(kept);
}

/** The SHA-1 of the BIOS that is running, on a machine that has one. */
export function biosOf({ rom, options }: Pick<Emulator, "rom" | "options">): string | undefined {
  const image = options.bios?.bytes ?? rom.family.bios;
  return image && rememberedSha1(image);
}
