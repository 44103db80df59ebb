import { decode } from "fast-png";
import { test } from "vitest";
import { assembleMini } from "../support/assemble.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { scratchFile } from "./files.ts";

const MATRIX = { width: 96, height: 64, margin: 3 };
/** Width and height in device pixels, and the pixel ratio. */
const WINDOWS = [
  [801, 603, 1],
  [819, 621, 1.25],
  [621, 697, 1.5],
  [1003, 641, 1.1],
];

/** Runs in the page: counts what is drawn, and grants WebGL even in software, or refuses it. */
function instrument() {
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    if (kind.startsWith("webgl") && window.noWebGl) return null;
    const context = getContext.call(this, kind, { ...options, failIfMajorPerformanceCaveat: false });
    if (context !== null) this.dataset.context = kind;
    return context;
  };
  window.work = 0;
  for (const [owner, name] of [
    [WebGL2RenderingContext.prototype, "drawArrays"],
    [CanvasRenderingContext2D.prototype, "drawImage"],
    [window, "requestAnimationFrame"],
  ]) {
    const original = owner[name];
    owner[name] = function (...args) {
      window.work++;
      return original.apply(this, args);
    };
  }
}

/** The matrix as the monitor shows it, cut into dots: the distinct looks of its set and its clear ones. */
async function readDots({ page, electron }) {
  const { left, top, size } = await page.locator(".glass canvas").evaluate((canvas, { width, margin }) => {
    const box = canvas.getBoundingClientRect();
    const size = canvas.width / (width + 2 * margin);
    const corner = (start) => Math.round(start * devicePixelRatio) + margin * size;
    return { left: corner(box.x), top: corner(box.y), size };
  }, MATRIX);
  const png = await electron.evaluate(async ({ BrowserWindow }) =>
    (await BrowserWindow.getAllWindows()[0].capturePage()).toPNG().toString("base64"),
  );
  const { data, width, channels } = decode(Buffer.from(png, "base64"));
  const looks = [new Set(), new Set()];
  // No shadow falls on the first row and column.
  for (let row = 1; row < MATRIX.height; row++) {
    for (let column = 1; column < MATRIX.width; column++) {
      const greens = Array.from({ length: size * size }, (_, index) => {
        const x = left + column * size + (index % size);
        const y = top + row * size + Math.floor(index / size);
        return data[(y * width + x) * channels + 1];
      });
      looks[(row + column) % 2].add(greens.join());
    }
  }
  const [set, clear] = looks.map((found) => [...found].map((greens) => greens.split(",").map(Number)));
  return { size, set, clear };
}

/** Waits until all set dots look alike, with a gap, and all clear ones too, with a shadow. */
async function showsEvenDots(app) {
  await eventually(async () => {
    const { size, set, clear } = await readDots(app);
    const [dark, light] = [set[0], clear[0]];
    return {
      looks: [set.length, clear.length],
      contrast: dark[0] < 50 && light[0] > 120,
      gap: dark.at(-1) > dark[0] + 20,
      shadow: light[size] < light[(size + 1) * (size - 2)] - 5,
    };
  }).toEqual({ looks: [1, 1], contrast: true, gap: true, shadow: true });
}

/** Zoom changes the ratio as a monitor does. The developer tools' emulation lays a page out differently. */
async function reshape({ page, electron }, [width, height, ratio]) {
  await electron.evaluate(
    ({ BrowserWindow }, shape) => {
      const [window] = BrowserWindow.getAllWindows();
      window.setContentSize(shape.width, shape.height);
      window.webContents.setZoomFactor(shape.ratio);
    },
    { width, height, ratio },
  );
  await page.waitForFunction(
    (shape) =>
      Math.abs(devicePixelRatio - shape.ratio) < 0.01 && Math.abs(innerWidth * shape.ratio - shape.width) < 3,
    { width, ratio },
  );
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

async function expectLcd(app, windows) {
  for (const shape of windows) {
    await reshape(app, shape);
    await showsEvenDots(app);
  }
}

async function expectIdle(page) {
  await eventually(async () => {
    const before = await page.evaluate(() => window.work);
    await page.waitForTimeout(700);
    return before > 0 && (await page.evaluate(() => window.work)) === before;
  }).toBe(true);
}

const paintedBy = (page, kind) => page.locator(`.glass canvas[data-context="${kind}"]`).waitFor();

test(
  "dots are even and idle, by shader, after a lost context and without WebGL",
  WINDOW_TEST,
  async ({ skip }) => {
    const rom = scratchFile("chequer.min", assembleMini(new URL("chequer.s", import.meta.url)).image);
    const app = await openApp("Electron", skip);
    const { page } = app;
    await page.locator("main").waitFor();
    await page.evaluate(instrument);
    await app.choose([rom]);
    await paintedBy(page, "webgl2");
    await expectLcd(app, WINDOWS);
    await expectIdle(page);

    const loser = await page
      .locator(".glass canvas")
      .evaluateHandle((canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context"));
    await loser.evaluate((extension) => extension.loseContext());
    await paintedBy(page, "2d");
    await showsEvenDots(app);
    // The cartridge lowers the contrast while A is held.
    await page.keyboard.down("KeyX");
    await eventually(async () => (await readDots(app)).set[0][0]).toBeGreaterThan(100);
    await loser.evaluate((extension) => extension.restoreContext());
    await paintedBy(page, "webgl2");
    await page.keyboard.up("KeyX");
    await showsEvenDots(app);

    await page.evaluate(() => Object.assign(window, { noWebGl: true }).noWebGl);
    await page.keyboard.press("Control+o");
    await paintedBy(page, "2d");
    await expectLcd(app, [WINDOWS[1], WINDOWS[0]]);
    await expectIdle(page);

    await page.keyboard.press("Control+,");
    await page.getByRole("button", { name: "Screen", exact: true }).click();
    await page.getByLabel("Style").selectOption("Sharp");
    await page.getByLabel("Palette").selectOption("Black on white");
    await page.getByLabel("Bare screen").check();
    await page.keyboard.press("Escape");
    const flat = (green) => [new Array(7 * 7).fill(green)];
    await eventually(() => readDots(app)).toEqual({ size: 7, set: flat(0), clear: flat(255) });
  },
);
