import * as z from "zod/mini";
import type { MachineDescription } from "../../cores/kit/description.ts";
import {
  type BindingChanges,
  type Bindings,
  type Keyed,
  resolveBindings,
} from "../../engine/play/bindings.ts";
import { settings } from "../settings/settings.ts";

/** By device. */
const stored = settings.define<Readonly<Record<string, BindingChanges>>>(
  "input.bindings",
  z.record(z.string(), z.record(z.string(), z.array(z.string()))),
  {},
);

export type PlayedDescription = MachineDescription & Keyed;

/** The second player has bindings of their own. */
export function bindingsId({ id, secondPlayer }: PlayedDescription): string {
  return secondPlayer ? `${id}, player 2` : id;
}

export function changesOf(description: PlayedDescription): BindingChanges {
  const id = bindingsId(description);
  return Object.hasOwn(stored.value, id) ? stored.value[id] : {};
}

export function storeChanges(description: PlayedDescription, changes: BindingChanges): void {
  stored.value = { ...stored.value, [bindingsId(description)]: changes };
}

export function bindingsOf(description: MachineDescription): Bindings {
  return resolveBindings(description, changesOf(description));
}
