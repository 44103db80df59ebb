/** The ways by which a state or a replay reaches the window. */
import { InputError } from "../../cores/kit/input-error.ts";
import { describeSize, MAX_STATE_BYTES } from "../../engine/limits.ts";
import type { StoredFile } from "../../engine/play/saves/resume.ts";
import { holdsCode } from "../../engine/states/code.ts";
import { kindOf } from "../../engine/states/kind.ts";
import { openDrop } from "../arrivals.ts";
import type { Controller } from "../controller.ts";
import type { HostFile } from "../host/host.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";
import type { Saves } from "./saves.ts";

const LINK_FRAGMENT = "#state=";

export async function readArrivalFile(file: HostFile): Promise<StoredFile> {
  if (file.size <= MAX_STATE_BYTES) return { name: file.name, bytes: await file.read() };
  throw new InputError(
    `${file.name} is too large: it has ${describeSize(file.size)}, and the limit is ${describeSize(MAX_STATE_BYTES)}.`,
    "Check that it is the right file.",
  );
}

export function openText(app: Saves, text: string): Promise<void> {
  const start = text.search(/PocketState/);
  if (!holdsCode(text))
    throw new InputError("That text holds no save state.", "Copy the whole link or code.");
  return app.open({ name: "The link", bytes: new TextEncoder().encode(text.slice(Math.max(0, start))) });
}

function listenToPaste(controller: Controller, app: Saves): void {
  window.addEventListener("paste", (event) => {
    const { clipboardData, target } = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    const isTyping = target instanceof Element && target.matches("input, textarea, [contenteditable]");
    if (dialogIsOpen.value) return;
    if (holdsCode(text)) {
      event.preventDefault();
      controller.attempt(() => openText(app, text));
    } else if (!isTyping) {
      const files = [...(clipboardData?.files ?? [])];
      controller.attempt(() => openDrop(controller, { files, folders: [] }));
    }
  });
}

function listenToAddress(controller: Controller, app: Saves): void {
  function openFragment(): void {
    const { hash, pathname, search } = location;
    if (controller.launching.peek() || !hash.startsWith(LINK_FRAGMENT)) return;
    // Otherwise reloading the page would go back to the shared moment.
    history.replaceState(null, "", pathname + search);
    controller.attempt(() => openText(app, hash));
  }
  controller.launching.subscribe(openFragment);
  window.addEventListener("hashchange", openFragment);
}

export function listenToArrivals(controller: Controller, app: Saves): void {
  controller.fileOpeners.push(async (file) => {
    if (file.size === 0 || file.size > MAX_STATE_BYTES) return false;
    const arrival = await readArrivalFile(file);
    if (kindOf(arrival.bytes) === undefined) return false;
    await app.open(arrival);
    return true;
  });
  controller.linkOpeners.push(async (link) => {
    if (holdsCode(link)) await openText(app, link);
    return holdsCode(link);
  });
  listenToPaste(controller, app);
  listenToAddress(controller, app);
}
