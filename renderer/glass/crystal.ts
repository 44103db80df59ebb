import { OPAQUE } from "./look.ts";

/** A field turns the molecules faster than they spring back. */
const DARKENING_SPEEDUP = 2.5;
/** A cell this near to its goal has arrived, so that drawing can stop. */
const NEAR_ENOUGH = 2;

/** What is left of each distance from a cell's goal after some time. */
function decayTable(elapsedMs: number, timeConstantMs: number): Uint8Array {
  const share = timeConstantMs > 0 ? Math.exp(-elapsedMs / timeConstantMs) : 0;
  return Uint8Array.from({ length: OPAQUE + 1 }, (_, distance) => {
    const left = Math.floor(distance * share);
    return left <= NEAR_ENOUGH ? 0 : left;
  });
}

/** Cells that take time to darken and longer to clear, which leaves a ghost behind whatever moves. */
export class Crystal {
  readonly opacities: Uint8Array;
  private readonly goals: Uint8Array;

  constructor(cells: number) {
    this.opacities = new Uint8Array(cells);
    this.goals = new Uint8Array(cells);
  }

  drive(shades: Uint8Array, opacityOfShade: Uint8Array): void {
    const { goals } = this;
    for (let cell = 0; cell < goals.length; cell++) goals[cell] = opacityOfShade[shades[cell]];
  }

  /** Returns whether every cell has come to rest. */
  advance(elapsedMs: number, ghostingMs: number): boolean {
    const { opacities, goals } = this;
    const clearing = decayTable(elapsedMs, ghostingMs);
    const darkening = decayTable(elapsedMs, ghostingMs / DARKENING_SPEEDUP);
    let atRest = true;
    for (let cell = 0; cell < goals.length; cell++) {
      const excess = opacities[cell] - goals[cell];
      if (excess === 0) continue;
      const left = excess > 0 ? clearing[excess] : -darkening[-excess];
      opacities[cell] = goals[cell] + left;
      if (left !== 0) atRest = false;
    }
    return atRest;
  }
}
