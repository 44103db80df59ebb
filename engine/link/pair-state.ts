/** Saves and loads a linked pair as one. */
import { InputError } from "../../cores/kit/input-error.ts";
import { toCode } from "../states/code.ts";
import { describeMoment } from "../states/header.ts";
import { checkedFields, loadState } from "../states/load.ts";
import type { LoadOptions } from "../states/match.ts";
import { type Shown, wrapInPicture } from "../states/picture.ts";
import { checkFitsInCode, describeMomentBriefly, sealState } from "../states/state.ts";
import type { Link } from "./link.ts";
import { type PairFile, sealPair } from "./pair-file.ts";

/** Between the two screens of a picture. */
const GAP_DOTS = 2;

/** A PNG that shows both screens. */
export function savePair(link: Link): Uint8Array {
  const states = link.emulators.map((emulator) => sealState(emulator, describeMoment(emulator)));
  return wrapInPicture(sealPair("linked state", link.wires, states), sideBySide(link));
}

/** Text for a chat message. */
export function savePairCode(link: Link): string {
  const states = link.emulators.map((emulator) => {
    checkFitsInCode(emulator);
    return sealState(emulator, describeMomentBriefly(emulator));
  });
  return toCode(sealPair("linked state", link.wires, states));
}

/** Throws whatever loading would, and changes nothing. */
export function checkPair({ emulators }: Link, { states }: PairFile, options?: LoadOptions): void {
  for (const [side, emulator] of emulators.entries()) checkedFields(emulator, states[side], options);
}

/** All or nothing. */
export function loadPair(link: Link, file: PairFile): void {
  if (file.replays !== undefined)
    throw new InputError(`${file.name} is a replay, not a save state.`, "Play it instead.");
  checkPair(link, file);
  link.move(() => {
    for (const [side, emulator] of link.emulators.entries()) loadState(emulator, file.states[side]);
  }, file.wires);
}

/** Machines that can be linked have the same number of greys. */
function sideBySide({ first, second }: Link): Shown | undefined {
  const [left, right] = [first.machine.display, second.machine.display];
  if (left === undefined || right === undefined) return undefined;
  const { levels } = left.screen;
  const width = left.screen.width + GAP_DOTS + right.screen.width;
  const height = Math.max(left.screen.height, right.screen.height);
  const dots = new Uint8Array(width * height).fill(levels - 1);
  function paste({ screen, frame }: Shown, x: number): void {
    for (let y = 0; y < screen.height; y++)
      dots.set(frame.dots.subarray(y * screen.width, (y + 1) * screen.width), y * width + x);
  }
  paste(left, 0);
  paste(right, width - right.screen.width);
  return { screen: { width, height, levels }, frame: { dots } };
}
