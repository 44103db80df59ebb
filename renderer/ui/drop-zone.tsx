import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Drop, readDrop } from "../host/browser-folders.ts";
import { Icon } from "./icon.tsx";

/** The whole window takes dropped files. */
export function DropZone({ onDrop }: { readonly onDrop: (drop: Drop) => void }): JSX.Element | null {
  const [hovering, setHovering] = useState(false);
  useLayoutEffect(() => {
    // Left to itself, a browser would leave the app to show the file.
    function accept(event: DragEvent): void {
      event.preventDefault();
      setHovering(event.dataTransfer?.types.includes("Files") ?? false);
    }
    // The last of these two events decides whether a drop is delivered. It is `dragenter` whenever the
    // element under the pointer has just changed.
    window.ondragenter = accept;
    window.ondragover = accept;
    window.ondragleave = ({ relatedTarget }) => relatedTarget === null && setHovering(false);
    window.ondrop = (event) => {
      event.preventDefault();
      setHovering(false);
      if (event.dataTransfer !== null) onDrop(readDrop(event.dataTransfer));
    };
  }, [onDrop]);
  if (!hovering) return null;
  return (
    <div class="drop-zone">
      <Icon name="open" />
      Drop to play, or to add to the library
    </div>
  );
}
