/** The shade of a dot that is fully set. */
export const FULL_SHADE = 255;

const MAX_PERIOD = 8;
/** Flicker up to this many times the screen's window long still reads as grey; slower is blinking. */
const LONGEST_PERIOD_IN_WINDOWS = 1.5;

/** Turns the levels of successive refreshes into the shades that slow liquid crystal shows. */
export interface Blend {
  /** After this many equal refreshes, more of the same change nothing. */
  readonly memory: number;
  add(levels: Uint8Array): void;
  shades(): Uint8Array<ArrayBuffer>;
}

export function createBlend(cells: number, levels: number, window: number): Blend {
  const flickers = levels === 2 && window > 1 && window <= MAX_PERIOD;
  return flickers ? new FlickerBlend(cells, window) : new MeanBlend(cells, levels, window);
}

/** The mean of the last `window` refreshes. */
class MeanBlend implements Blend {
  private readonly history: Uint8Array[];
  private readonly sums: Uint16Array;
  private readonly shadeOfSum: Uint8Array;
  private oldest = 0;

  constructor(
    cells: number,
    levels: number,
    readonly memory: number,
  ) {
    this.history = Array.from({ length: memory }, () => new Uint8Array(cells));
    this.sums = new Uint16Array(cells);
    const fullSum = (levels - 1) * memory;
    this.shadeOfSum = Uint8Array.from({ length: fullSum + 1 }, (_, sum) =>
      Math.round((FULL_SHADE * sum) / fullSum),
    );
  }

  add(levels: Uint8Array): void {
    const { sums } = this;
    const leaving = this.history[this.oldest];
    for (let cell = 0; cell < sums.length; cell++) sums[cell] += levels[cell] - leaving[cell];
    leaving.set(levels);
    this.oldest = (this.oldest + 1) % this.memory;
  }

  shades(): Uint8Array<ArrayBuffer> {
    return lookUp(this.shadeOfSum, this.sums);
  }
}

/**
 * A mean is steady only over a whole number of flicker cycles, and programs differ: three shades repeat
 * after 2, 4 or 6 refreshes, six shades after 5. So a dot that has gone through the same cycle twice is
 * averaged over that cycle, and any other over the screen's window.
 */
class FlickerBlend implements Blend {
  readonly memory: number;
  /** A bit for each remembered refresh, the latest lowest. */
  private readonly histories: Uint16Array;
  private readonly shadeOfHistory: Uint8Array;

  constructor(cells: number, window: number) {
    const longestPeriod = Math.min(MAX_PERIOD, Math.floor(window * LONGEST_PERIOD_IN_WINDOWS));
    this.memory = 2 * longestPeriod;
    this.histories = new Uint16Array(cells);
    this.shadeOfHistory = Uint8Array.from({ length: 2 ** this.memory }, (_, history) => {
      const span = findPeriod(history, this.memory) ?? window;
      return Math.round((FULL_SHADE * countBits(history & lowBits(span))) / span);
    });
  }

  add(levels: Uint8Array): void {
    const { histories } = this;
    const mask = lowBits(this.memory);
    for (let cell = 0; cell < histories.length; cell++) {
      histories[cell] = ((histories[cell] << 1) | levels[cell]) & mask;
    }
  }

  shades(): Uint8Array<ArrayBuffer> {
    return lookUp(this.shadeOfHistory, this.histories);
  }
}

function findPeriod(history: number, bits: number): number | undefined {
  for (let period = 1; period <= bits / 2; period++) {
    if (history >>> period === (history & lowBits(bits - period))) return period;
  }
  return undefined;
}

function lowBits(count: number): number {
  return (1 << count) - 1;
}

function countBits(value: number): number {
  let count = 0;
  for (let rest = value; rest !== 0; rest >>>= 1) count += rest & 1;
  return count;
}

function lookUp(table: Uint8Array, indices: Uint16Array): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(indices.length);
  for (let cell = 0; cell < result.length; cell++) result[cell] = table[indices[cell]];
  return result;
}
