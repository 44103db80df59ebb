/** The index of the first item at `address` or later, in a list that is in address order. */
export function firstAtOrAfter(items: readonly { readonly address: number }[], address: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].address < address) low = middle + 1;
    else high = middle;
  }
  return low;
}
