import { ARM720T_FAMILY } from "./families/arm720t.ts";
import { E0C6S46_FAMILY } from "./families/e0c6s46.ts";
import { POKEMON_MINI_FAMILY } from "./families/pokemon-mini.ts";
import { PSION } from "./families/psion/psion.ts";
import type { Demo, Family, MachineChoice } from "./family.ts";

/** Asked in this order, so families with a firm signature come before those that go by shape. */
export const FAMILIES: readonly Family[] = [PSION, ARM720T_FAMILY, POKEMON_MINI_FAMILY, E0C6S46_FAMILY];

export const MACHINES: readonly MachineChoice[] = FAMILIES.flatMap((family) => family.machines);
export const DEMOS: readonly Demo[] = FAMILIES.flatMap((family) => family.demo ?? []).sort((first, second) =>
  first.name < second.name ? -1 : 1,
);
