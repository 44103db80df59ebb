/** Gives a whole number below `limit`. */
export type Random = (limit: number) => number;

/** A Lehmer generator: the same seed gives the same numbers everywhere. */
export function seeded(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let value = (Math.imul(seed + 1, 0x9e3779b1) >>> 1) % modulus || 1;
  const next = (): number => {
    value = (value * 48271) % modulus;
    return value / modulus;
  };
  return (limit) => Math.min(limit - 1, Math.floor((next() + next() / modulus) * limit));
}

export function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)];
}
