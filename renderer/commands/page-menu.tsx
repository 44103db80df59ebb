import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { arrangeMenus, type MenuRow, type Submenu } from "../../electron/menu-model.ts";
import type { Controller } from "../controller.ts";
import { Icon, IconButton } from "../ui/icon.tsx";
import { menuEntries } from "./commands.ts";
import { describeShortcut } from "./shortcuts.ts";

const CLOSING_KEYS = ["Escape", "Tab", "F10"];

function rowsAt(path: readonly string[]): readonly MenuRow[] {
  let rows: readonly MenuRow[] = arrangeMenus(menuEntries.value);
  for (const label of path) {
    rows =
      rows.find((row): row is Submenu => row !== "separator" && "rows" in row && row.label === label)?.rows ??
      [];
  }
  return rows;
}

function moveFocus(menu: HTMLElement, step: number): void {
  const items = [...menu.querySelectorAll<HTMLElement>("button:enabled")];
  items.at((items.indexOf(document.activeElement as HTMLElement) + step) % items.length)?.focus();
}

interface RowProps {
  readonly row: MenuRow;
  readonly onEnter: (label: string) => void;
  readonly onRun: (id: string) => void;
}

function Row({ row, onEnter, onRun }: RowProps): JSX.Element {
  if (row === "separator") return <hr />;
  if ("rows" in row) {
    return (
      <button type="button" role="menuitem" aria-haspopup="menu" onClick={() => onEnter(row.label)}>
        <span>{row.label}</span>
        <Icon name="forward" />
      </button>
    );
  }
  const role = row.checked === undefined ? "menuitem" : "menuitemcheckbox";
  return (
    <button
      type="button"
      {...{ role, "aria-checked": row.checked }}
      disabled={!row.enabled}
      onClick={() => onRun(row.id)}
    >
      {row.checked && <Icon name="check" />}
      <span>{row.label}</span>
      {row.shortcut !== undefined && <kbd>{describeShortcut(row.shortcut)}</kbd>}
    </button>
  );
}

/** Shows one level at a time, so that it fits any window and works by touch. */
function Popup({ onRun, onClose }: Pick<RowProps, "onRun"> & { readonly onClose: () => void }): JSX.Element {
  const [path, setPath] = useState<readonly string[]>([]);
  const menu = useRef<HTMLDivElement>(null);
  const goBack = (): void => setPath(path.slice(0, -1));
  useLayoutEffect(() => {
    const items = menu.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [];
    (items[Math.min(path.length, 1)] ?? items[0])?.focus();
  }, [path]);

  function keyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    event.stopPropagation();
    if (CLOSING_KEYS.includes(event.key)) onClose();
    else if (event.key === "ArrowDown") moveFocus(event.currentTarget as HTMLElement, 1);
    else if (event.key === "ArrowUp") moveFocus(event.currentTarget as HTMLElement, -1);
    else if (event.key === "ArrowLeft") goBack();
    else if (event.key === "ArrowRight" && target.hasAttribute("aria-haspopup")) target.click();
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div class="menu-backdrop" onPointerDown={onClose} />
      <div class="menu" role="menu" aria-label={path.at(-1) ?? "Menu"} ref={menu} onKeyDown={keyDown}>
        {path.length > 0 && (
          <button
            type="button"
            role="menuitem"
            class="menu-back"
            aria-label={`Back from ${path.at(-1)}`}
            onClick={goBack}
          >
            <Icon name="back" />
            <span>{path.at(-1)}</span>
          </button>
        )}
        {rowsAt(path).map((row, index) => (
          <Row
            key={`${path}/${index}`}
            row={row}
            onEnter={(label) => setPath([...path, label])}
            onRun={onRun}
          />
        ))}
      </div>
    </>
  );
}

/** While the menu is open: what had the focus before it. */
const opener = signal<HTMLElement | undefined>(undefined);

export function openPageMenu(): void {
  opener.value = document.activeElement as HTMLElement;
}

function close(): void {
  opener.value?.focus();
  opener.value = undefined;
}

/** Every command, inside the page: a browser has no menu bar, and full screen hides Electron's. */
export function PageMenu({ controller }: { readonly controller: Controller }): JSX.Element {
  function run(id: string): void {
    close();
    controller.runCommand(id);
  }
  return (
    <div class="menu-anchor">
      <IconButton icon="menu" label="Menu" shortcut="F10" onClick={openPageMenu} />
      {opener.value !== undefined && <Popup onRun={run} onClose={close} />}
    </div>
  );
}
