import type { JSX } from "preact";
import { findCommand } from "../commands/commands.ts";
import { describeShortcut } from "../commands/shortcuts.ts";
import type { Controller } from "../controller.ts";
import { IconButton, type IconName } from "./icon.tsx";

interface CommandButtonProps {
  readonly controller: Controller;
  readonly id: string;
  readonly icon: IconName;
}

/** Shows nothing where the command does not exist. */
export function CommandButton({ controller, id, icon }: CommandButtonProps): JSX.Element | null {
  const command = findCommand(id);
  if (command === undefined) return null;
  return (
    <IconButton
      command={id}
      icon={icon}
      label={command.label.replace("…", "")}
      shortcut={command.shortcut && describeShortcut(command.shortcut)}
      pressed={command.checked}
      disabled={command.enabled === false}
      onClick={() => controller.runCommand(id)}
    />
  );
}
