import { signal } from "@preact/signals";
import type { JSX } from "preact";

const PLAIN_MS = 2500;
const WITH_ACTION_MS = 8000;

export interface ToastAction {
  readonly label: string;
  run(): void;
}

const shown = signal<{ readonly text: string; readonly action?: ToastAction } | undefined>(undefined);
let timer: ReturnType<typeof setTimeout> | undefined;

export function hideToast(): void {
  shown.value = undefined;
}

/** A few words on what just happened, which go away by themselves. Errors go to `Controller.report`. */
export function toast(text: string, action?: ToastAction): void {
  shown.value = { text, action };
  clearTimeout(timer);
  timer = setTimeout(hideToast, action === undefined ? PLAIN_MS : WITH_ACTION_MS);
}

export function Toast(): JSX.Element {
  const { text, action } = shown.value ?? {};
  function act(): void {
    hideToast();
    action?.run();
  }
  return (
    <div aria-live="polite">
      {text !== undefined && (
        <div class="toast">
          {text}
          {action !== undefined && (
            <button type="button" onClick={act}>
              {action.label}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
