export const MENU_NAMES = ["File", "Game", "Saves", "View", "Tools", "Help"] as const;
export type MenuName = (typeof MENU_NAMES)[number];

export interface MenuEntry {
  readonly id: string;
  readonly label: string;
  readonly menu: MenuName;
  readonly submenu?: string;
  readonly group: number;
  readonly shortcut?: string;
  readonly enabled: boolean;
  readonly checked?: boolean;
}

export interface Submenu {
  readonly label: string;
  readonly rows: readonly MenuRow[];
}

export type MenuRow = MenuEntry | Submenu | "separator";

/** A submenu stands where its first entry would. */
function arrange(entries: readonly MenuEntry[]): MenuRow[] {
  const rows: MenuRow[] = [];
  let lastGroup: number | undefined;
  for (const entry of entries) {
    const { submenu, group } = entry;
    const fellows = entries.filter((other) => other.submenu === submenu);
    if (submenu !== undefined && entry !== fellows[0]) continue;
    if (lastGroup !== undefined && group !== lastGroup) rows.push("separator");
    lastGroup = group;
    if (submenu === undefined) rows.push(entry);
    else
      rows.push({ label: submenu, rows: arrange(fellows.map((each) => ({ ...each, submenu: undefined }))) });
  }
  return rows;
}

/** The menus that have any entries. The entries are in the order of their groups. */
export function arrangeMenus(entries: readonly MenuEntry[]): Submenu[] {
  return MENU_NAMES.map((label) => ({
    label,
    rows: arrange(entries.filter((entry) => entry.menu === label)),
  })).filter(({ rows }) => rows.length > 0);
}
