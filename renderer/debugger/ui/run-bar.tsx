import type { JSX } from "preact";
import type { Goal } from "../../../engine/debugger/goals.ts";
import type { Command } from "../../commands/commands.ts";
import type { Link } from "../link.ts";

interface RunCommand extends Command {
  /** Strokes on a grid of 20. */
  readonly icon: string;
}

export function runCommands(link: Link): RunCommand[] {
  const { running } = link;
  const at = link.cursor.value;
  // A line that was chosen in the source makes steps go by lines.
  const byLine = typeof at === "string";
  const go = (goal: Goal, backwards = false): Pick<Command, "run" | "enabled"> => {
    return { enabled: !running, run: () => link.pursue(goal, backwards) };
  };
  const pause = { label: "Break", icon: "M7 4.5v11M13 4.5v11", run: () => link.remote.control.pause() };
  const resume = { label: "Continue", icon: "M6.5 4.5v11l9-5.5z", ...go({ kind: "continue" }) };
  const commands = [
    { id: "run", shortcut: "Mod+F8", ...(running ? pause : resume) },
    {
      id: "in",
      label: "Step in",
      shortcut: "Mod+F11",
      icon: "M10 3v9M6.5 8.5L10 12l3.5-3.5M9.5 16.5h1",
      ...go({ kind: "step", byLine }),
    },
    {
      id: "over",
      label: "Step over",
      shortcut: "Mod+F10",
      icon: "M3.5 11a6.7 6.7 0 0 1 12.5-1M16.5 5.5V10H12M9.5 15h1",
      ...go({ kind: "over", byLine }),
    },
    {
      id: "out",
      label: "Step out",
      shortcut: "Mod+Shift+F11",
      icon: "M10 12V3M6.5 6.5L10 3l3.5 3.5M9.5 16.5h1",
      ...go({ kind: "out" }),
    },
    {
      id: "back",
      label: "Step back",
      shortcut: "Mod+F7",
      icon: "M16.5 11A6.7 6.7 0 0 0 4 10M3.5 5.5V10H8M9.5 15h1",
      ...go({ kind: "back" }, true),
    },
    {
      id: "reverse",
      label: "Run back",
      shortcut: "Mod+Shift+F7",
      icon: "M13.5 4.5v11l-9-5.5z",
      ...go({ kind: "reverse" }, true),
    },
    {
      id: "cursor",
      label: "To cursor",
      shortcut: "Mod+F9",
      icon: "M3 10h9M8.5 6.5L12 10l-3.5 3.5M16 4.5v11",
      ...go({ kind: "cursor", at: at ?? 0 }),
      enabled: !running && at !== undefined,
    },
    {
      id: "frame",
      label: "Next frame",
      icon: "M3 4.5h14v11H3zM8.5 7.5L11.5 10l-3 2.5",
      ...go({ kind: "frame" }),
      enabled: !running && link.game.rom.description.screen !== undefined,
    },
    {
      id: "interrupt",
      label: "Next interrupt",
      icon: "M11 3l-6 8h5l-1 6 6-8h-5z",
      ...go({ kind: "interrupt" }),
    },
  ];
  return commands.map((each) => ({
    ...each,
    id: `debug-${each.id}`,
    menu: "Tools",
    submenu: "Debug",
    group: 8,
  }));
}

export function RunBar({ link }: { readonly link: Link }): JSX.Element {
  const moment = link.moment.value;
  const place = moment && (moment.place.symbol ?? link.formatCode(moment.place.address));
  return (
    <div class="run-bar">
      {runCommands(link).map(({ id, label, icon, shortcut, enabled }) => (
        <button
          key={id}
          type="button"
          aria-label={label}
          title={shortcut === undefined ? label : `${label} (${shortcut.replace("Mod", "Ctrl or ⌘")})`}
          disabled={enabled === false}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => link.controller.runCommand(id)}
        >
          <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
            <path d={icon} />
          </svg>
          <span>{label}</span>
        </button>
      ))}
      <output aria-label="Where the machine stands">
        {link.running || link.reason.value === undefined
          ? "Running"
          : `${link.reason.value} · ${place} · ${moment?.seconds.toFixed(6)} s`}
      </output>
    </div>
  );
}
