/** Tells the files of a linked pair from those of one machine. It imports little, so the page can ask. */
import { decodeText } from "../../toolchain/source/text.ts";
import type { InputFile } from "../family.ts";
import { holdsText } from "../states/bytes.ts";
import { fromCode } from "../states/code.ts";
import { isCodeFile, isLinkedEnvelope, PNG_SIGNATURE, TEXT_HEAD_BYTES } from "../states/kind.ts";
import { unwrapPicture } from "../states/picture.ts";

export function holdsPair({ name, bytes }: InputFile): boolean {
  if (isCodeFile(bytes))
    return isLinkedEnvelope(fromCode(decodeText(bytes.subarray(0, 2 * TEXT_HEAD_BYTES))));
  const envelope = holdsText(bytes, PNG_SIGNATURE) ? unwrapPicture(name, bytes) : bytes;
  return envelope !== undefined && isLinkedEnvelope(envelope);
}
