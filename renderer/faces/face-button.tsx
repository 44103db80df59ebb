import { type ReadonlySignal, useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { MachineDescription } from "../../cores/kit/description.ts";
import { hostKeyCaps } from "../input/key-caps.ts";
import type { FaceButton } from "./face.ts";
import type { Fingers } from "./fingers.ts";
import { GlyphIcon } from "./glyphs.tsx";

const MAIN_BUTTON = 0;
const ACTIVATING_KEYS = ["Enter", " "];
const ARROW_CAPS: Readonly<Record<string, string>> = { up: "↑", down: "↓", left: "←", right: "→" };

interface FaceButtonProps {
  readonly button: FaceButton;
  readonly description: MachineDescription;
  readonly fingers: Fingers;
  readonly litKeys: ReadonlySignal<ReadonlySet<string>>;
  readonly tabStop: boolean;
  readonly showsHint: boolean;
  readonly style: Readonly<Record<string, string>>;
}

/** A keyboard's characters are typed as themselves, wherever the host has them. */
function isTyped({ typing }: MachineDescription, key: string): boolean {
  return typing !== undefined && Object.hasOwn(typing, key);
}

function isObvious({ key, hint }: FaceButton, label: string, cap: string): boolean {
  if (hint === "inside") return cap === ARROW_CAPS[key];
  return hint === "corner" && (cap === ARROW_CAPS[key] || label.toLowerCase().includes(cap.toLowerCase()));
}

/** The arm of a cross that lies under a pointer. */
function armUnder({ clientX, clientY }: PointerEvent): string | undefined {
  return document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>(".face-button.arm")?.dataset.key;
}

export function FaceButtonView(props: FaceButtonProps): JSX.Element {
  const { button, description, fingers, litKeys, tabStop, showsHint, style } = props;
  const { key, shape, glyph, hint, latches = false } = button;
  const label = description.keys.find(({ name }) => name === key)?.label ?? key;
  const caps = isTyped(description, key) ? [] : hostKeyCaps(description, key);
  const hinted = showsHint && caps.length > 0 && !isObvious(button, label, caps[0]);
  const lit = useComputed(() => litKeys.value.has(key));
  return (
    <button
      type="button"
      class={`face-button ${shape}`}
      style={style}
      data-key={key}
      tabIndex={tabStop ? 0 : -1}
      aria-label={label}
      aria-pressed={lit.value}
      title={caps.length > 0 ? `${label}: ${caps.join(" or ")}` : label}
      // The focus stays where it is, or Space and Enter would stop reaching the machine.
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        if (event.button !== MAIN_BUTTON) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        fingers.down(`${event.pointerId}`, key, latches);
      }}
      onPointerMove={(event) => {
        const slides = shape === "arm" && event.currentTarget.hasPointerCapture(event.pointerId);
        const arm = slides ? armUnder(event) : undefined;
        if (arm !== undefined) fingers.down(`${event.pointerId}`, arm, false);
      }}
      onLostPointerCapture={(event) => fingers.up(`${event.pointerId}`)}
      onKeyDown={(event) => {
        if (!ACTIVATING_KEYS.includes(event.key)) return;
        event.preventDefault();
        fingers.down("focus", key, latches);
      }}
      onKeyUp={(event) => ACTIVATING_KEYS.includes(event.key) && fingers.up("focus")}
      onBlur={() => fingers.up("focus")}
      onClick={(event) => {
        // A screen reader clicks with no pointer.
        if (event.detail !== 0) return;
        fingers.down("click", key, latches);
        fingers.up("click");
      }}
    >
      <span class="cap" aria-hidden="true">
        {button.shifted !== undefined && <span class="shifted">{button.shifted}</span>}
        {button.alternate !== undefined && <span class="alternate">{button.alternate}</span>}
        {glyph !== undefined && !(hinted && hint === "inside") && <GlyphIcon glyph={glyph} />}
        {glyph === undefined && shape !== "pinhole" && <span class="legend">{button.legend ?? label}</span>}
      </span>
      {hinted && <kbd class={hint} data-cap={caps[0]} />}
    </button>
  );
}
