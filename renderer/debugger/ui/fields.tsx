import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../../../cores/kit/input-error.ts";
import { Icon } from "../../ui/icon.tsx";
import type { Link } from "../link.ts";

interface BarProps {
  /** `field` gives the text of a named field, and `clear` empties all that is typed or ticked. */
  readonly onSubmit?: (field: (name: string) => string, clear: () => void) => void;
  readonly children: ComponentChildren;
}

/** A panel's row of controls. */
export function Bar({ onSubmit, children }: BarProps): JSX.Element {
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const data = new FormData(form);
    function clear(): void {
      for (const input of form.querySelectorAll("input")) {
        if (input.type === "checkbox") input.checked = false;
        else input.value = "";
      }
    }
    onSubmit?.((name) => String(data.get(name) ?? "").trim(), clear);
  }
  return (
    <form class="bar" onSubmit={submit}>
      {children}
    </form>
  );
}

interface TextProps {
  readonly name?: string;
  readonly label: string;
  readonly short?: boolean;
  readonly onInput?: (text: string) => void;
}

export function TextField({ name, label, short, onInput }: TextProps): JSX.Element {
  return (
    <input
      type="text"
      class={short ? "short" : undefined}
      name={name}
      aria-label={label}
      placeholder={label}
      autocomplete="off"
      spellcheck={false}
      onInput={({ currentTarget }) => onInput?.(currentTarget.value)}
    />
  );
}

interface ActionProps {
  readonly label: string;
  readonly run: () => unknown;
}

export function Action({ label, run }: ActionProps): JSX.Element {
  return (
    <button type="button" class="action" onClick={run}>
      {label}
    </button>
  );
}

export function Remove({ label, run }: ActionProps): JSX.Element {
  return (
    <button type="button" class="remove" aria-label={`Remove ${label}`} onClick={run}>
      <Icon name="close" />
    </button>
  );
}

interface HexProps {
  readonly link: Link;
  readonly label: string;
  readonly text: string;
  readonly changed: boolean;
  readonly write: (value: number) => Promise<void>;
}

/** A number that a click turns into a field. Enter writes it. */
export function HexValue({ link, label, text, changed, write }: HexProps): JSX.Element {
  const [editing, setEditing] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, [editing]);
  function keyDown({ key }: KeyboardEvent): void {
    const typed = field.current?.value.trim() ?? "";
    if (key === "Enter" || key === "Escape") setEditing(false);
    if (key !== "Enter") return;
    link.act(() => {
      if (!/^(0x)?[\da-f]+$/i.test(typed)) throw new InputError(`"${typed}" is not a hexadecimal number.`);
      return write(Number.parseInt(typed, 16));
    });
  }
  if (!editing) {
    return (
      <button type="button" class="hex" data-changed={changed} title={label} onClick={() => setEditing(true)}>
        {text}
      </button>
    );
  }
  return (
    <input
      ref={field}
      class="hex"
      style={{ width: `${text.length + 1}ch` }}
      aria-label={label}
      defaultValue={text}
      onKeyDown={keyDown}
      onBlur={() => setEditing(false)}
    />
  );
}
