import { computed, signal } from "@preact/signals";
import type { MenuEntry, MenuName } from "../../electron/menu-model.ts";

export interface Command {
  readonly id: string;
  readonly label: string;
  /** Absent for a command that has only a shortcut. */
  readonly menu?: MenuName;
  readonly submenu?: string;
  /** A menu's groups are sorted by this number and parted by lines. */
  readonly group?: number;
  /** See `shortcutOf`. */
  readonly shortcut?: string;
  readonly enabled?: boolean;
  /** Present on a command that is switched on and off. */
  readonly checked?: boolean;
  /** What it throws or rejects with is shown to the user. */
  run(): unknown;
  /** For a command that lasts while its shortcut is held. From a menu it follows `run` at once. */
  release?(): void;
}

const lists = signal<readonly (() => readonly Command[])[]>([]);

/** `list` is called again whenever a signal that it read changes, so labels and states stay current. */
export function addCommands(list: () => readonly Command[]): void {
  const current = computed(list);
  lists.value = [...lists.value, () => current.value];
}

export const commands = computed(() => lists.value.flatMap((list) => list()));

export function findCommand(id: string): Command | undefined {
  return commands.value.find((command) => command.id === id);
}

/** The commands as plain data, from which the native menus and the page's own are built. */
export const menuEntries = computed((): MenuEntry[] =>
  commands.value
    .flatMap(({ id, label, menu, submenu, group = 0, shortcut, enabled = true, checked }) =>
      menu === undefined ? [] : [{ id, label, menu, submenu, group, shortcut, enabled, checked }],
    )
    .sort((first, second) => first.group - second.group),
);
