// These run in the app's page, for the benchmark and the tests, so each stands alone.

/** The system's clock at a mark or paint of this name, in milliseconds. */
export function timeOfEntry(name: string): number | undefined {
  const [entry] = performance.getEntriesByName(name);
  return entry && performance.timeOrigin + entry.startTime;
}

/** The playing machine's emulated seconds. Its worker is found by the ping that it is sent each second. */
export async function emulatedSeconds(): Promise<number> {
  const page = window as { playingWorker?: Worker };
  page.playingWorker ??= await new Promise<Worker>((resolve) => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...args: Parameters<typeof post>): void {
      if (args[0].kind === "ping") resolve(this);
      post.apply(this, args);
    } as typeof post;
  });
  const worker = page.playingWorker;
  const id = -1;
  return new Promise((resolve) => {
    worker.addEventListener("message", function hear({ data }: MessageEvent): void {
      if (data.kind !== "answer" || data.id !== id) return;
      worker.removeEventListener("message", hear);
      resolve(data.value);
    });
    worker.postMessage({ kind: "call", id, service: "pace", method: "seconds", args: [] });
  });
}

export function setKey(code: string, down: boolean): void {
  window.dispatchEvent(new KeyboardEvent(down ? "keydown" : "keyup", { code }));
}

/** Counts calls that draw on a canvas, animation frames, changes to the document and running animations. */
export async function countDrawing(seconds: number, keyToPress: string | null): Promise<number> {
  let count = 0;
  const owners = [window, CanvasRenderingContext2D, WebGLRenderingContext, WebGL2RenderingContext].map(
    (owner) => ("prototype" in owner ? owner.prototype : owner) as unknown as Record<string, unknown>,
  );
  for (const owner of owners) {
    for (const name of Object.keys(owner)) {
      if (!/^(draw(Image|Arrays|Elements)|putImageData|fill(Rect)?$|requestAnimationFrame)/.test(name))
        continue;
      owner[name] = new Proxy(owner[name] as () => unknown, {
        apply(original: () => unknown, self: unknown, args: unknown[]): unknown {
          count++;
          return Reflect.apply(original, self, args);
        },
      });
    }
  }
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => count++).observe(document, everything);
  if (keyToPress !== null) window.dispatchEvent(new KeyboardEvent("keydown", { code: keyToPress }));
  await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  return count + document.getAnimations().filter(({ playState }) => playState === "running").length;
}

export interface SoundDelay {
  /** In milliseconds from the key to the loudspeaker. */
  readonly total: number;
  /** The part of it that the system takes, from a finished sample to the loudspeaker. */
  readonly system: number;
}

/** Holds a key that starts a tone, and finds when its first sample leaves the sound card. */
export async function timeTone(code: string): Promise<SoundDelay | undefined> {
  const [listenMs, audible] = [200, 0.02];
  const { ctx, masterGain } = window.Howler;
  const analyser = new AnalyserNode(ctx, { fftSize: 32768 });
  masterGain.connect(analyser);
  const pressedAt = performance.now();
  window.dispatchEvent(new KeyboardEvent("keydown", { code }));
  await new Promise((resolve) => setTimeout(resolve, listenMs));
  const samples = new Float32Array(analyser.fftSize);
  let endTime: number;
  do {
    endTime = ctx.currentTime;
    analyser.getFloatTimeDomainData(samples);
  } while (endTime !== ctx.currentTime);
  const readAt = performance.now();
  const { contextTime = 0, performanceTime = 0 } = ctx.getOutputTimestamp();
  window.dispatchEvent(new KeyboardEvent("keyup", { code }));
  masterGain.disconnect(analyser);
  const onset = samples.findIndex((sample) => Math.abs(sample) > audible);
  if (onset < 0) return undefined;
  const onsetTime = endTime - (samples.length - onset) / ctx.sampleRate;
  const total = performanceTime + 1000 * (onsetTime - contextTime) - pressedAt;
  return { total, system: performanceTime + 1000 * (endTime - contextTime) - readAt };
}
