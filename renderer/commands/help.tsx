import type { JSX } from "preact";
import logo from "../../build/icons/icon.svg";
import { MENU_NAMES, type MenuName } from "../../electron/menu-model.ts";
import { description, version } from "../../package.json";
import { showDialog } from "../ui/dialog.tsx";
import { type Command, commands } from "./commands.ts";
import { describeShortcut, IS_MAC } from "./shortcuts.ts";

/** Each label with its keys, in the order of the menus. A command in no menu stays beside its neighbour. */
function listShortcuts(): [label: string, keys: string[]][] {
  let menu: MenuName = MENU_NAMES[0];
  const rows = new Map<string, { readonly place: number; readonly keys: string[] }>();
  for (const command of commands.value) {
    menu = command.menu ?? menu;
    if (command.shortcut === undefined) continue;
    const label = command.label.replace("…", "");
    const row = rows.get(label) ?? { place: MENU_NAMES.indexOf(menu), keys: [] };
    row.keys.push(describeShortcut(command.shortcut));
    rows.set(label, row);
  }
  return [...rows]
    .sort(([, first], [, second]) => first.place - second.place)
    .map(([label, { keys }]) => [label, keys]);
}

function Shortcuts(): JSX.Element {
  return (
    <>
      <p class="quiet">
        A running PDA keeps every key for itself except the function keys{IS_MAC && " and ⌘"}.
      </p>
      <dl class="shortcuts">
        {listShortcuts().map(([label, keys]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{keys.join(" or ")}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function About(): JSX.Element {
  return (
    <div class="about">
      <img src={logo} alt="" />
      <div>
        <p>{description}.</p>
        <p class="quiet">Version {version}, under the MIT licence. It makes no network request.</p>
      </div>
    </div>
  );
}

export const HELP_COMMANDS: readonly Command[] = [
  {
    id: "shortcuts",
    label: "Keyboard shortcuts",
    menu: "Help",
    shortcut: "F1",
    run: () => showDialog("Keyboard shortcuts", () => <Shortcuts />, "wide"),
  },
  {
    id: "about",
    label: "About Pocketcore",
    menu: "Help",
    run: () => showDialog("Pocketcore", () => <About />),
  },
];
