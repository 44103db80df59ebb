export interface AddressRange {
  readonly start: number;
  /** In cells. */
  readonly length: number;
}

export function overlaps(range: AddressRange, start: number, length: number): boolean {
  return start < range.start + range.length && start + length > range.start;
}

export function inRanges(ranges: readonly AddressRange[], address: number): boolean {
  for (let index = 0; index < ranges.length; index++) if (overlaps(ranges[index], address, 1)) return true;
  return false;
}

export function sameRanges(first: readonly AddressRange[], second: readonly AddressRange[]): boolean {
  const matches = ({ start, length }: AddressRange, index: number): boolean =>
    start === second[index].start && length === second[index].length;
  return first === second || (first.length === second.length && first.every(matches));
}

export function withoutRange(ranges: readonly AddressRange[], cut: AddressRange): AddressRange[] {
  return ranges
    .flatMap(({ start, length }) => {
      const resumes = Math.max(start, cut.start + cut.length);
      return [
        { start, length: Math.min(length, cut.start - start) },
        { start: resumes, length: start + length - resumes },
      ];
    })
    .filter(({ length }) => length > 0);
}

/** The result is in address order, with ranges that touch made one. */
export function withRange(ranges: readonly AddressRange[], added: AddressRange): AddressRange[] {
  const touches = (range: AddressRange): boolean => overlaps(range, added.start - 1, added.length + 2);
  const joined = [added, ...ranges.filter(touches)];
  const start = Math.min(...joined.map((range) => range.start));
  const end = Math.max(...joined.map((range) => range.start + range.length));
  const apart = ranges.filter((range) => !touches(range));
  return [...apart, { start, length: end - start }].sort((first, second) => first.start - second.start);
}
