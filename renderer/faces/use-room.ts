import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Room } from "./fit.ts";

/** Where an element lies, kept current as the window changes size or moves to another monitor. */
export function useRoom(element: RefObject<HTMLElement | null>): Room | undefined {
  const [room, setRoom] = useState<Room>();
  useLayoutEffect(() => {
    const target = element.current as HTMLElement;
    const observer = new ResizeObserver(measure);
    let density: MediaQueryList | undefined;
    function measure(): void {
      const { x, y, width, height } = target.getBoundingClientRect();
      setRoom({ x, y, width, height, pixelRatio: devicePixelRatio });
      density?.removeEventListener("change", measure);
      density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      density.addEventListener("change", measure);
    }
    observer.observe(target);
    measure();
    return () => {
      observer.disconnect();
      density?.removeEventListener("change", measure);
    };
  }, [element]);
  return room;
}
