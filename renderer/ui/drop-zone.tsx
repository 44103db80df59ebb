import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Drop, readDrop } from "../host/browser-folders.ts";
import { Icon } from "./icon.tsx";

/** The whole window takes dropped files. */
export function DropZone({ onDrop }: { readonly onDrop: (drop: Drop) => void }): JSX.Element | null {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    // Left to itself, a browser would leave the app to show the file.
    window.ondragover = (event) => {
      event.preventDefault();
      setHovering(event.dataTransfer?.types.includes("Files") ?? false);
    };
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
