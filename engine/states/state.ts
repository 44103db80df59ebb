/** Writes a running machine as a picture or a code, and reads either back as far as its header. */
import { InputError } from "../../cores/kit/input-error.ts";
import { viewState } from "../../cores/kit/snapshot.ts";
import { decodeText } from "../../toolchain/source/text.ts";
import type { Emulator } from "../emulator.ts";
import type { InputFile } from "../family.ts";
import { MIB } from "../limits.ts";
import { holdsText } from "./bytes.ts";
import { fromCode, holdsCode, toCode } from "./code.ts";
import { seal, unseal } from "./envelope.ts";
import { packFields } from "./fields.ts";
import { describeMoment, HEADER_SCHEMA, packHeader, type StateHeader, unpackHeader } from "./header.ts";
import { isCodeFile, isPicture, kindOf, PNG_SIGNATURE } from "./kind.ts";
import { type Part, packPart } from "./parts.ts";
import { unwrapPicture, wrapInPicture } from "./picture.ts";
import { StateError, truncated } from "./state-error.ts";

const PART_COUNT = 2;
/** No code comes near this; the rest of a longer text is not looked at. */
const MAX_CODE_LENGTH = 4 * MIB;

/** Checked against its checksum, but not yet against a machine. It is plain data. */
export interface State {
  /** For messages. */
  readonly name: string;
  readonly version: number;
  readonly header: StateHeader;
  readonly fields: Part;
}

/** The Pokémon mini and the pets: their states are small enough for a code and for long rewinding. */
export function isSmallMachine({ machine }: Emulator): boolean {
  return [...viewState(machine).values()].every((value) => typeof value === "number" || value.length < MIB);
}

/** A PNG that shows the screen. */
export function saveState(emulator: Emulator): Uint8Array {
  return wrapInPicture(sealState(emulator, describeMoment(emulator)), emulator.machine.display);
}

/** Text for a chat message; `toLink` makes a link of it. */
export function saveStateCode(emulator: Emulator): string {
  checkFitsInCode(emulator);
  return toStateCode(emulator);
}

export function checkFitsInCode(emulator: Emulator): void {
  if (!isSmallMachine(emulator)) {
    throw new InputError(
      `A state of the ${emulator.rom.machine.name} is too large for a link.`,
      "Save it as a picture and send that.",
    );
  }
}

/** The code, however long it is. */
export function toStateCode(emulator: Emulator): string {
  return toCode(sealState(emulator, describeMomentBriefly(emulator)));
}

/** The held samples are under a millisecond of sound, and would take hundreds of characters. */
export function describeMomentBriefly(emulator: Emulator): StateHeader {
  const header = describeMoment(emulator);
  return { ...header, sound: header.sound && { ...header.sound, held: [] } };
}

export function sealState(emulator: Emulator, header: StateHeader): Uint8Array {
  return seal("state", [packHeader(header), packPart(packFields(emulator.machine))]);
}

/** Takes a picture, or a text file that holds a code or a link. */
export function readState(file: InputFile): State {
  return unsealState(file.name, findEnvelope(file));
}

export function findEnvelope({ name, bytes }: InputFile): Uint8Array {
  if (isCodeFile(bytes)) return fromCode(decodeText(bytes.subarray(0, MAX_CODE_LENGTH)));
  if (bytes.length < PNG_SIGNATURE.length && holdsText(bytes, PNG_SIGNATURE.slice(0, bytes.length)))
    throw truncated(name);
  if (!isPicture(bytes)) {
    const isReplay = kindOf(bytes) === "replay";
    throw new StateError(
      "not-a-state",
      `${name} is ${isReplay ? "a replay, " : ""}not a save state.`,
      isReplay ? "Play it instead (--replay on the command line)." : "A state is a PNG, a link or a code.",
    );
  }
  const sealed = holdsText(bytes, PNG_SIGNATURE) ? unwrapPicture(name, bytes) : undefined;
  if (sealed !== undefined) return sealed;
  throw new StateError(
    "stripped",
    `${name} is only a picture: if it was a save state, a chat app or an editor has stripped the state from it.`,
    "Have it sent again as a file rather than a photo, or as a link.",
  );
}

/** Takes a code or a link, however it was wrapped or quoted. */
export function readStateCode(text: string, name = "The state code"): State {
  const head = text.slice(0, MAX_CODE_LENGTH);
  if (holdsCode(head)) return unsealState(name, fromCode(head));
  throw new StateError("not-a-state", "That text holds no save state.", "Copy the whole link or code.");
}

export function unsealState(name: string, bytes: Uint8Array): State {
  const { version, parts } = unseal(name, "state", bytes, PART_COUNT);
  return { name, version, header: unpackHeader(name, parts[0], HEADER_SCHEMA), fields: parts[1] };
}
