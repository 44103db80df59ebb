import { Menu, type MenuItemConstructorOptions } from "electron";
import { arrangeMenus, type MenuEntry, type MenuRow } from "./menu-model.ts";

const IS_MAC = process.platform === "darwin";

function toItem(row: MenuRow, run: (id: string) => void): MenuItemConstructorOptions {
  if (row === "separator") return { type: "separator" };
  // A single ampersand would mark a mnemonic.
  const label = row.label.replaceAll("&", "&&");
  if ("rows" in row) return { label, submenu: row.rows.map((each) => toItem(each, run)) };
  return {
    id: row.id,
    label,
    type: row.checked === undefined ? "normal" : "checkbox",
    checked: row.checked,
    enabled: row.enabled,
    accelerator: row.shortcut?.replace("Mod", "CommandOrControl").replace("Arrow", ""),
    // The page handles the keys, since it knows when a machine with a keyboard needs them.
    registerAccelerator: false,
    click: () => run(row.id),
  };
}

export function showMenus(entries: readonly MenuEntry[], run: (id: string) => void): void {
  const menus = arrangeMenus(entries).map(({ label, rows }) => ({
    label: IS_MAC ? label : `&${label}`,
    submenu: rows.map((row) => toItem(row, run)),
  }));
  const [file = { label: "File", submenu: [] }, ...others] = menus;
  if (!IS_MAC) file.submenu.push({ type: "separator" }, { role: "quit", registerAccelerator: false });
  // macOS needs its standard menus for Quit and for copy and paste.
  const template: MenuItemConstructorOptions[] = IS_MAC
    ? [{ role: "appMenu" }, file, { role: "editMenu" }, ...others, { role: "windowMenu" }]
    : [file, ...others];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
