import { useRef } from "preact/hooks";

/** Gives a test of whether a value differs from the one shown at the moment before. */
export function useChanges<Key>(moment: unknown): (key: Key, value: number) => boolean {
  const seen = useRef({ moment, before: new Map<Key, number>(), now: new Map<Key, number>() });
  if (seen.current.moment !== moment) seen.current = { moment, before: seen.current.now, now: new Map() };
  const { before, now } = seen.current;
  return (key, value) => {
    now.set(key, value);
    return (before.get(key) ?? value) !== value;
  };
}
