import { InputError } from "../cores/kit/input-error.ts";

const MAX_PORT = 0xffff;

export function parsePort(option: string, text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InputError(
    `Cannot understand ${option} ${text}.`,
    `Give a number up to ${MAX_PORT}, or 0 for any free port.`,
  );
}
