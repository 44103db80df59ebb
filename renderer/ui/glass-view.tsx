import type { JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Area, ScreenDescription } from "../../cores/kit/description.ts";
import { dotSize, glassArea, panelArea, type Size } from "../../engine/play/layout.ts";
import type { Game } from "../game.ts";
import { Glass } from "../glass/glass.ts";
import { penHandlers } from "../input/pen.ts";

/** In CSS pixels. The bezel takes what the glass leaves over, within these bounds. */
const LEAST_BEZEL = 14;
const GREATEST_BEZEL = 28;

interface Room extends Size {
  readonly pixelRatio: number;
}

interface GlassViewProps {
  readonly game: Game;
  readonly screen: ScreenDescription;
}

function useRoom(element: RefObject<HTMLElement | null>): Room | undefined {
  const [room, setRoom] = useState<Room>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setRoom({ width: contentRect.width, height: contentRect.height, pixelRatio: devicePixelRatio }),
    );
    // Watching device pixels also catches a move to a monitor of another density.
    const watchesDevicePixels = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    const box = watchesDevicePixels ? "device-pixel-content-box" : "content-box";
    if (element.current) observer.observe(element.current, { box });
    return () => observer.disconnect();
  }, [element]);
  return room;
}

function useGlass(
  game: Game,
  screen: ScreenDescription,
  holder: RefObject<HTMLElement | null>,
): Glass | undefined {
  const [glass, setGlass] = useState<Glass>();
  useEffect(() => {
    const created = Glass.create(screen).then((made) => {
      holder.current?.append(made.canvas);
      setGlass(made);
      const unsubscribe = game.picture.subscribe((picture) => picture && made.show(picture));
      return () => {
        unsubscribe();
        made.destroy();
      };
    });
    return () => void created.then((dispose) => dispose());
  }, [game, screen, holder]);
  return glass;
}

/** Device pixels to a dot, CSS pixels to a dot, and the bezel's width. */
function fit(panel: Area, room: Room | undefined): { size: number; scale: number; bezel: number } {
  if (room === undefined) return { size: 1, scale: 0, bezel: 0 };
  const width = Math.max(1, room.width - 2 * LEAST_BEZEL);
  const height = Math.max(1, room.height - 2 * LEAST_BEZEL);
  const size = dotSize(panel, { width: width * room.pixelRatio, height: height * room.pixelRatio });
  // In a window too small for one pixel a dot, the browser shrinks the whole picture.
  const scale = Math.min(size / room.pixelRatio, width / panel.width, height / panel.height);
  const spare = Math.min(room.width - panel.width * scale, room.height - panel.height * scale);
  return { size, scale, bezel: Math.min(GREATEST_BEZEL, Math.floor(spare / 2)) };
}

/** The LCD in its bezel, as large as whole pixels allow. */
export function GlassView({ game, screen }: GlassViewProps): JSX.Element {
  const { name, penArea } = game.rom.description;
  const roomElement = useRef<HTMLDivElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  const glass = useGlass(game, screen, holder);
  const panel = panelArea(screen, penArea);
  const area = glassArea(screen);
  const { size, scale, bezel } = fit(panel, useRoom(roomElement));
  useLayoutEffect(() => glass?.setDotSize(size), [glass, size]);
  const pixels = (dots: number): string => `${dots * scale}px`;
  return (
    <div class="glass-room" ref={roomElement}>
      <div class="bezel" style={{ padding: `${bezel}px` }}>
        <div
          class={penArea === undefined ? "panel" : "panel takes-pen"}
          style={{ width: pixels(panel.width), height: pixels(panel.height) }}
          {...(penArea && penHandlers(game, panel, penArea))}
        >
          <div
            class="glass"
            ref={holder}
            role="img"
            aria-label={`${name} screen`}
            style={{
              left: pixels(area.x - panel.x),
              top: pixels(area.y - panel.y),
              width: pixels(area.width),
              height: pixels(area.height),
              imageRendering: scale < 1 / devicePixelRatio ? "auto" : "pixelated",
            }}
          />
        </div>
      </div>
    </div>
  );
}
