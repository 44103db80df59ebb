import type { JSX } from "preact";

/** Strokes on a grid of 20. */
const PATHS = {
  back: "M12 4l-6 6 6 6",
  forward: "M8 5l5 5-5 5",
  check: "M4.5 10.5l3.5 3.5 7.5-8",
  menu: "M3.5 5.5h13M3.5 10h13M3.5 14.5h13",
  search: "M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM13 13l3.5 3.5",
  bin: "M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10M8.6 9v4.2M11.4 9v4.2",
  chip: "M5.5 5.5h9v9h-9zM8 3v2.5M12 3v2.5M8 14.5V17M12 14.5V17M3 8h2.5M3 12h2.5M14.5 8H17M14.5 12H17",
  settings:
    "M3 6.5h7.5M14.5 6.5H17M3 13.5h2.5M9.5 13.5H17M12.5 4.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM7.5 11.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
  bookmark: "M5.5 3.5h9v13L10 13l-4.5 3.5z",
  camera:
    "M3 7a1 1 0 0 1 1-1h2.5l1.2-2h4.6l1.2 2H16a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1zM10 8.2a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z",
  expand: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  onTop: "M3 4.5h14v11H3zM10 10h4.5v3H10z",
  export: "M10 3.5v9M6.5 9.5L10 13l3.5-3.5M4 16.5h12",
  open: "M3 15V5a1 1 0 0 1 1-1h4l2 2.5h6a1 1 0 0 1 1 1V15a1 1 0 0 1-1 1H4a1 1 0 0 1-1-1z",
  pause: "M7 4.5v11M13 4.5v11",
  play: "M6.5 4.5v11l9-5.5z",
  reset: "M4.3 12a6 6 0 1 0 1-5.7L3.5 8.5M3.5 4v4.5H8",
  sound: "M3 8v4h3l4 3.5v-11L6 8zM13 7.5a3.5 3.5 0 0 1 0 5M15.3 5a7 7 0 0 1 0 10",
  muted: "M3 8v4h3l4 3.5v-11L6 8zM13.5 8l4 4M17.5 8l-4 4",
  console: "M4 6l4 4-4 4M10.5 14.5H16",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  alert: "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15zM10 6.5v4M10 13.4v.1",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { readonly name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  readonly icon: IconName;
  readonly label: string;
  readonly shortcut?: string;
  /** The id of the command that it runs. */
  readonly command?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** A click leaves the focus where it was, so that Space and Enter still go to the machine. */
export function IconButton({
  icon,
  label,
  shortcut,
  command,
  pressed,
  disabled,
  onClick,
}: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      data-command={command}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut === undefined ? label : `${label} (${shortcut})`}
      disabled={disabled}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
