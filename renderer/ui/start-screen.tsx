import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Controller } from "../controller.ts";
import { paintThumbnail } from "../glass/thumbnail.ts";
import logo from "../icon.svg";
import type { Catalogue, Preview } from "../worker/messages.ts";
import { Icon } from "./icon.tsx";

interface DemoCardProps {
  readonly demo: Catalogue["demos"][number];
  readonly preview: Preview | undefined;
  readonly onPlay: () => void;
}

function DemoCard({ demo, preview, onPlay }: DemoCardProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const screen = preview?.description.screen;
    if (canvas.current && screen && preview.picture) paintThumbnail(canvas.current, screen, preview.picture);
  }, [preview]);
  return (
    <button
      type="button"
      class="demo"
      aria-label={`Play ${demo.title}`}
      data-demo={demo.name}
      onClick={onPlay}
    >
      <span class="demo-picture">
        <canvas ref={canvas} />
      </span>
      <span class="demo-machine">{preview?.description.name}</span>
      <span class="demo-title">
        {demo.title}
        <Icon name="play" />
      </span>
      <span class="quiet">{demo.summary}</span>
    </button>
  );
}

export function StartScreen({ controller }: { readonly controller: Controller }): JSX.Element {
  return (
    <main class="start">
      <header class="brand">
        <img src={logo} alt="" />
        <div>
          <h1>Pocketcore</h1>
          <p class="quiet">An emulator for pocket machines</p>
        </div>
      </header>
      <section aria-labelledby="demos-heading">
        <h2 id="demos-heading">Try a demo</h2>
        <div class="demos">
          {controller.catalogue.value?.demos.map((demo) => (
            <DemoCard
              key={demo.name}
              demo={demo}
              preview={controller.previews.value.get(demo.name)}
              onPlay={() => controller.open(demo.name)}
            />
          ))}
        </div>
      </section>
      <section class="own-rom" aria-labelledby="own-heading">
        <div>
          <h2 id="own-heading">Play your own</h2>
          <p class="quiet">Drop a ROM anywhere in this window. Pocketcore works out its machine.</p>
        </div>
        <button type="button" class="button primary" onClick={() => controller.openDialog()}>
          <Icon name="open" />
          Open a ROM
        </button>
      </section>
    </main>
  );
}
