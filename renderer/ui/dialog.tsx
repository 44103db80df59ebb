import { computed, signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./icon.tsx";

interface OpenDialog {
  readonly id: number;
  readonly title: string;
  readonly width: "narrow" | "wide";
  readonly Content: () => ComponentChildren;
  readonly dismiss: () => void;
}

const dialogs = signal<readonly OpenDialog[]>([]);
let dialogsShown = 0;

/** While true, keys and shortcuts belong to the dialog. */
export const dialogIsOpen = computed(() => dialogs.value.length > 0);

/** Shows a modal dialog. `content` is a component, so it may use hooks. Escape gives undefined. */
export function showDialog<Answer>(
  title: string,
  content: (close: (answer?: Answer) => void) => ComponentChildren,
  width: OpenDialog["width"] = "narrow",
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const id = ++dialogsShown;
    function close(answer?: Answer): void {
      dialogs.value = dialogs.value.filter((dialog) => dialog.id !== id);
      resolve(answer);
    }
    const dialog = { id, title, width, Content: () => content(close), dismiss: () => close() };
    dialogs.value = [...dialogs.value, dialog];
  });
}

/** A question with a button for each answer. The last is the suggested one. */
export function ask<const Answer extends string>(
  title: string,
  message: string,
  answers: readonly Answer[],
  focused: Answer | undefined = answers.at(-1),
): Promise<Answer | undefined> {
  return showDialog<Answer>(title, (close) => (
    <>
      <p>{message}</p>
      <div class="dialog-actions">
        {answers.map((answer) => (
          <button
            type="button"
            key={answer}
            class={answer === answers.at(-1) ? "button primary" : "button"}
            autofocus={answer === focused}
            onClick={() => close(answer)}
          >
            {answer}
          </button>
        ))}
      </div>
    </>
  ));
}

/** Asks before something is replaced or removed. Enter alone cancels. */
export async function confirm(title: string, message: string, action: string): Promise<boolean> {
  return (await ask(title, message, ["Cancel", action], "Cancel")) === action;
}

interface DialogsProps {
  /** Messages that must stay in reach. All that lies behind a modal dialog is inert, so they go inside it. */
  readonly children: ComponentChildren;
}

function Modal({
  title,
  width,
  Content,
  dismiss,
  children,
}: Omit<OpenDialog, "id"> & DialogsProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // Closing it, and not only removing it, gives the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} class={`dialog ${width}`} aria-labelledby={titleId} onClose={dismiss}>
      <h2 id={titleId}>{title}</h2>
      <div class="dialog-body">
        <Content />
      </div>
      <IconButton icon="close" label="Close" onClick={dismiss} />
      {children}
    </dialog>
  );
}

export function Dialogs({ children }: DialogsProps): JSX.Element {
  const top = dialogs.value.at(-1);
  return (
    <>
      {dialogs.value.map(({ id, ...dialog }) => (
        <Modal key={id} {...dialog}>
          {id === top?.id && children}
        </Modal>
      ))}
      {top === undefined && children}
    </>
  );
}
