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

export function changesOf({ id }: MachineDescription): BindingChanges {
  return Object.hasOwn(stored.value, id) ? stored.value[id] : {};
}

export function storeChanges({ id }: MachineDescription, changes: BindingChanges): void {
  stored.value = { ...stored.value, [id]: changes };
}

export function bindingsOf(description: MachineDescription): Bindings {
  return resolveBindings(description, changesOf(description));
}
