import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { ScreenDescription } from "../../cores/kit/description.ts";
import type { Game } from "../game.ts";
import { Glass } from "./glass.ts";
import { look } from "./settings.ts";

interface GlassViewProps {
  readonly game: Game;
  readonly screen: ScreenDescription;
  /** In device pixels. */
  readonly dotSize: number;
  readonly style: Readonly<Record<string, string>>;
}

export function GlassView({ game, screen, dotSize, style }: GlassViewProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const glass = useRef<Glass | undefined>(undefined);
  const chosenLook = look.value;
  useLayoutEffect(() => {
    const made = new Glass(screen, holder.current as HTMLElement, look.peek());
    glass.current = made;
    const unsubscribe = game.picture.subscribe((picture) => picture && made.show(picture));
    return () => {
      unsubscribe();
      made.destroy();
    };
  }, [game, screen]);
  useLayoutEffect(() => glass.current?.configure(chosenLook, dotSize), [game, chosenLook, dotSize]);
  const name = `${game.rom.description.name} screen`;
  return <div class="glass" ref={holder} role="img" aria-label={name} style={style} />;
}
