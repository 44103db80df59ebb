/** The old one, then the new one. */
export type Pair<Item> = readonly [Item, Item];
export type Side = 0 | 1;

export const SIDES: Pair<Side> = [0, 1];
export const SIDE_NAMES: Pair<string> = ["OLD", "NEW"];

export function both<Item, Result>(pair: Pair<Item>, make: (item: Item, side: Side) => Result): Pair<Result> {
  return [make(pair[0], 0), make(pair[1], 1)];
}
