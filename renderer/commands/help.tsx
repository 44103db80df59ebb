import type { JSX } from "preact";
import logo from "../../build/icons/icon.svg";
import { description, version } from "../../package.json";
import { showDialog } from "../ui/dialog.tsx";
import { type Command, commands } from "./commands.ts";
import { describeShortcut } from "./shortcuts.ts";

function Shortcuts(): JSX.Element {
  return (
    <>
      <p class="quiet">A running PDA keeps every key for itself except the function keys and ⌘.</p>
      <dl class="shortcuts">
        {commands.value.map(
          ({ id, label, shortcut }) =>
            shortcut !== undefined && (
              <div key={id}>
                <dt>{label.replace("…", "")}</dt>
                <dd>{describeShortcut(shortcut)}</dd>
              </div>
            ),
        )}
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
