import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Icon } from "./icon.tsx";

/** The whole window takes dropped files. */
export function DropZone({ onDrop }: { readonly onDrop: (files: File[]) => void }): JSX.Element | null {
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
      onDrop([...(event.dataTransfer?.files ?? [])]);
    };
  }, [onDrop]);
  if (!hovering) return null;
  return (
    <div class="drop-zone">
      <Icon name="open" />
      Drop to play
    </div>
  );
}
