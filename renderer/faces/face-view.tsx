import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Area, ScreenDescription } from "../../cores/kit/description.ts";
import { glassArea, panelArea } from "../../engine/play/layout.ts";
import type { Game } from "../game.ts";
import { GlassView } from "../glass/glass-view.tsx";
import { isLit, reflectorOf } from "../glass/look.ts";
import { cssColour } from "../glass/palettes.ts";
import { look, sharp } from "../glass/settings.ts";
import { penHandlers } from "../input/pen.ts";
import { bareFace, chooseDesign, subjectOf } from "./catalogue.ts";
import { centred, type Design, type Face, grown, moved, type Subject } from "./face.ts";
import { FaceButtons } from "./face-buttons.tsx";
import { Fingers } from "./fingers.ts";
import { fitFace, type Room } from "./fit.ts";
import { bareScreen } from "./settings.ts";
import { boxStyle, viewBox } from "./styles.ts";
import { useRoom } from "./use-room.ts";

/** In CSS pixels. A room narrower or lower than this takes a design's small face. */
const SMALL_ROOM = 340;

interface FaceViewProps {
  readonly game: Game;
  readonly screen: ScreenDescription;
}

function facesFor(design: Design, subject: Subject, room: Room): readonly Face[] {
  if (bareScreen.value) return [bareFace(subject)];
  const small = Math.min(room.width, room.height) < SMALL_ROOM;
  return small && design.smallFace ? [design.smallFace(subject)] : design.faces(subject);
}

function fingersOn(game: Game): Fingers {
  return new Fingers({
    isHeld: (key) => game.heldKeys.peek().has(key),
    press: (holder, key) => game.status.peek().kind === "running" && game.keys.press(holder, key),
    release: (holder) => game.keys.release(holder),
  });
}

function Drawing({
  art,
  area,
  scale,
}: {
  readonly art: JSX.Element;
  readonly area: Area;
  readonly scale: number;
}): JSX.Element {
  return (
    <svg class="face-art" viewBox={viewBox(area)} style={boxStyle(area, scale)} aria-hidden="true">
      {art}
    </svg>
  );
}

function FittedFace({ game, screen, room }: FaceViewProps & { readonly room: Room }): JSX.Element {
  const { description } = game.rom;
  const { penArea } = description;
  const matrixPanel = panelArea(screen, penArea);
  const panel = centred(0, 0, matrixPanel.width, matrixPanel.height);
  const glassInPanel = moved(glassArea(screen), -matrixPanel.x, -matrixPanel.y);
  const glass = moved(glassInPanel, panel.x, panel.y);
  const subject = subjectOf(description, screen);
  const design = useMemo(() => chooseDesign(subject), [description]);
  const { face, dotSize, scale, shrunk, x, y } = fitFace(facesFor(design, subject, room), glass, room);
  const fingers = useMemo(() => fingersOn(game), [game]);
  const bare = bareScreen.value;
  useLayoutEffect(() => () => fingers.liftAll(), [fingers, bare]);
  const lit = useComputed(() => isLit(look.value, game.picture.value)).value;
  return (
    <div
      class="face"
      data-bare={bare}
      data-lit={lit}
      data-sharp={sharp.value}
      style={{
        left: `${x}px`,
        top: `${y}px`,
        "--dot": `${scale}px`,
        "--rim": `${face.rim * scale}px`,
        "--glass": cssColour(reflectorOf(look.value, lit)),
        "--button": face.finish.button,
        "--on-button": face.finish.onButton,
      }}
    >
      {face.art && <Drawing art={face.art} area={face.bounds} scale={scale} />}
      {design.penArt && <Drawing art={design.penArt} area={panel} scale={scale} />}
      <div class="lens" style={boxStyle(grown(glass, face.rim), scale)} />
      <div
        class={penArea === undefined ? undefined : "pen-area"}
        style={boxStyle(panel, scale)}
        onPointerUp={() => fingers.spendLatches()}
        {...(penArea && penHandlers(game, matrixPanel, penArea))}
      >
        <GlassView
          game={game}
          screen={screen}
          dotSize={dotSize}
          style={{ ...boxStyle(glassInPanel, scale), imageRendering: shrunk ? "auto" : "pixelated" }}
        />
      </div>
      <div class="lens-edge" style={boxStyle(grown(glass, face.rim), scale)} />
      {face.buttons.length > 0 && (
        <FaceButtons game={game} buttons={face.buttons} fingers={fingers} scale={scale} />
      )}
    </div>
  );
}

/** The device, as large as whole pixels for each dot allow. */
export function FaceView({ game, screen }: FaceViewProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const room = useRoom(element);
  return (
    <div class="face-room" ref={element}>
      {room && <FittedFace game={game} screen={screen} room={room} />}
    </div>
  );
}
