/** Tells states and replays from ROMs. It imports little, so every command can afford to ask. */
import { decodeText } from "../../toolchain/source/text.ts";
import { holdsText } from "./bytes.ts";
import { holdsCode } from "./code.ts";

export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";
export const MAGIC = {
  state: "PCST",
  replay: "PCRP",
  "linked state": "PCLS",
  "linked replay": "PCLR",
} as const;
export type Kind = keyof typeof MAGIC;

/** A code must start this near the top of a text file. */
export const TEXT_HEAD_BYTES = 0x1000;
const JPEG_STARTS = ["\xff\xd8\xff\xe0", "\xff\xd8\xff\xe1", "\xff\xd8\xff\xdb"];
const WEBP_MARK_AT = 8;

/** Any picture counts as a state, so that reading it can say what a chat app has done to it. */
export function kindOf(bytes: Uint8Array): "state" | "replay" | undefined {
  if (holdsText(bytes, MAGIC.replay) || holdsText(bytes, MAGIC["linked replay"])) return "replay";
  return isPicture(bytes) || isCodeFile(bytes) ? "state" : undefined;
}

export function isLinkedEnvelope(bytes: Uint8Array): boolean {
  return holdsText(bytes, MAGIC["linked state"]) || holdsText(bytes, MAGIC["linked replay"]);
}

export function isPicture(bytes: Uint8Array): boolean {
  if (holdsText(bytes, "RIFF")) return holdsText(bytes, "WEBP", WEBP_MARK_AT);
  return [PNG_SIGNATURE, "GIF89a", ...JPEG_STARTS].some((start) => holdsText(bytes, start));
}

export function isCodeFile(bytes: Uint8Array): boolean {
  const head = decodeText(bytes.subarray(0, TEXT_HEAD_BYTES));
  return !head.includes("\0") && holdsCode(head);
}
