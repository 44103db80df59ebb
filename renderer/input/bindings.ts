import * as z from "zod/mini";
import type { MachineDescription } from "../../cores/kit/description.ts";
import { type BindingChanges, type Bindings, resolveBindings } from "../../engine/play/bindings.ts";
import { settings } from "../settings/settings.ts";

/** By device. */
const stored = settings.define<Readonly<Record<string, BindingChanges>>>(
  "input.bindings",
  z.record(z.string(), z.record(z.string(), z.array(z.string()))),
  {},
);

export interface PlayedDescription extends MachineDescription {
  /** The second of two linked machines, whose bindings are kept apart. */
  readonly secondPlayer?: boolean;
}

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
