import type { Area } from "../../../cores/kit/description.ts";
import type { Display } from "../../../cores/kit/display.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import { sha1Of } from "../../sha1.ts";
import {
  crop,
  decodePicture,
  encodeDifference,
  encodePicture,
  type GreyPicture,
  reduce,
  WHITE,
} from "../grey-picture.ts";
import { formatSeconds, type Mismatch } from "../outcome.ts";
import { readReference } from "../program.ts";
import type { FileReference, Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

const HASHES_SHOWN = 3;

type WantedScreen = Exclude<Wanted<"screen">, string>;

export function judgeScreen(run: SpecRun, wanted: Wanted<"screen">, waiting: boolean): Judge {
  const { display, description } = run.machine;
  if (display === undefined) throw new InputError(`The ${description.name} has no screen.`);
  const isHash = typeof wanted === "string" && /^[0-9a-f]{40}$/i.test(wanted);
  const full = typeof wanted === "string" ? { [isHash ? "sha1" : "png"]: wanted } : wanted;
  // `until` has no one moment whose picture could be taken as the right one.
  return new ScreenJudge(run, display, full, run.updated !== undefined && !waiting);
}

class ScreenJudge implements Judge {
  readonly interval: number;
  readonly patience?: number;
  private readonly area: Area;
  private reference?: GreyPicture;

  constructor(
    private readonly run: SpecRun,
    private readonly display: Display,
    private readonly wanted: WantedScreen,
    private readonly updating: boolean,
  ) {
    const { screen } = display;
    const [x, y, width, height] = wanted.region ?? [0, 0, screen.width, screen.height];
    if (x + width > screen.width || y + height > screen.height) {
      throw new InputError(
        `The region lies outside the screen, which is ${screen.width} by ${screen.height}.`,
      );
    }
    this.area = { x, y, width, height };
    this.interval = 1 / screen.refreshHz;
    if (wanted.over !== undefined) this.patience = 0;
  }

  check(): Mismatch | undefined {
    const { png, sha1, frames, over } = this.wanted;
    if (png !== undefined)
      return this.comparePicture(png, over === undefined ? this.picture() : this.average(over));
    if (frames !== undefined) return this.compareFrames(frames, over ?? 0);
    const found = sha1Of(this.dots());
    if (found === sha1?.toLowerCase()) return undefined;
    return {
      expected: `the screen to have the SHA-1 ${sha1}`,
      found,
      evidence: () => this.showActual(this.picture()),
    };
  }

  private dots(): Uint8Array {
    return crop(this.display.frame.dots, this.display.screen.width, this.area);
  }

  private toPicture(sums: ArrayLike<number>, count: number): GreyPicture {
    const darkest = count * (this.display.screen.levels - 1);
    const greys = new Uint8Array(sums.length).map((_, dot) =>
      Math.round(WHITE - (WHITE * sums[dot]) / darkest),
    );
    return { width: this.area.width, height: this.area.height, greys };
  }

  private picture(): GreyPicture {
    return this.toPicture(this.dots(), 1);
  }

  private showActual(picture: GreyPicture): Record<string, Uint8Array> {
    return { "actual.png": encodePicture(picture) };
  }

  /** Visits each refresh of the next `seconds`, or the present picture if there is none. */
  private watch(seconds: number, visit: (dots: Uint8Array, changed: boolean) => void): void {
    let dots: Uint8Array | undefined;
    const stop = this.display.onRefresh((_frame, _tick, changed) => {
      if (changed || dots === undefined) dots = this.dots();
      visit(dots, changed);
    });
    this.run.advance(seconds);
    stop();
    if (dots === undefined) visit(this.dots(), true);
  }

  private average(seconds: number): GreyPicture {
    const sums = new Float64Array(this.area.width * this.area.height);
    let count = 0;
    this.watch(seconds, (dots) => {
      for (let dot = 0; dot < dots.length; dot++) sums[dot] += dots[dot];
      count++;
    });
    return this.toPicture(sums, count);
  }

  private compareFrames(frames: readonly string[], seconds: number): Mismatch | undefined {
    const wanted = new Set(frames.map((sha1) => sha1.toLowerCase()));
    const seen = new Set<string>();
    let stray: Uint8Array | undefined;
    this.watch(seconds, (dots, changed) => {
      if (!changed) return;
      const sha1 = sha1Of(dots);
      seen.add(sha1);
      if (!wanted.has(sha1)) stray ??= dots;
    });
    const list = (label: string, hashes: readonly string[]): string[] =>
      hashes.length === 0 ? [] : [`${hashes.length} ${label} (${hashes.slice(0, HASHES_SHOWN).join(", ")})`];
    const faults = [
      ...list(
        "not listed",
        [...seen].filter((sha1) => !wanted.has(sha1)),
      ),
      ...list(
        "never shown",
        [...wanted].filter((sha1) => !seen.has(sha1)),
      ),
    ];
    if (faults.length === 0) return undefined;
    return {
      expected: `exactly the ${wanted.size} listed frames during ${formatSeconds(seconds)}`,
      found: faults.join(" and "),
      evidence: () => this.showActual(this.toPicture(stray ?? this.dots(), 1)),
    };
  }

  private comparePicture(png: FileReference, actual: GreyPicture): Mismatch | undefined {
    const mismatch = this.findDifference(png, actual);
    if (mismatch === undefined || !this.updating || typeof png !== "string") return mismatch;
    this.run.files.writePng(png, encodePicture(actual));
    this.run.updated?.push(png);
    return undefined;
  }

  private findDifference(png: FileReference, actual: GreyPicture): Mismatch | undefined {
    const { tolerance = 0 } = this.wanted;
    const name = typeof png === "string" ? png : `the picture ${png.sha1}`;
    const expected = `the screen to match ${name}${tolerance > 0 ? `, within ${tolerance} grey levels` : ""}`;
    const fault = (found: string): Mismatch => ({ expected, found, evidence: () => this.showActual(actual) });
    if (typeof png === "string" && this.reference === undefined && !this.run.files.exists(png)) {
      return fault("there is no such file; --update writes it");
    }
    this.reference ??= decodePicture(readReference(this.run.files, png));
    const reference = this.fit(this.reference);
    if (reference === undefined) {
      return fault(
        `${actual.width} by ${actual.height} dots, and the file is ${this.reference.width} by ${this.reference.height}`,
      );
    }

    const differs = (dot: number): boolean => Math.abs(actual.greys[dot] - reference.greys[dot]) > tolerance;
    const count = actual.greys.reduce((sum, _, dot) => sum + Number(differs(dot)), 0);
    if (count === 0) return undefined;
    const first = actual.greys.findIndex((_, dot) => differs(dot));
    const place = `${this.area.x + (first % actual.width)},${this.area.y + Math.floor(first / actual.width)}`;
    return {
      expected,
      found: `${count} of ${actual.greys.length} dots differ, the first at ${place}`,
      evidence: () => ({
        "expected.png": encodePicture(reference),
        ...this.showActual(actual),
        "difference.png": encodeDifference(actual, differs),
      }),
    };
  }

  /** The file may show the region alone or the whole screen, and may be enlarged. */
  private fit(picture: GreyPicture): GreyPicture | undefined {
    const { area, display } = this;
    const { width, height } = display.screen;
    const whole = reduce(picture, width, height);
    return whole === undefined
      ? reduce(picture, area.width, area.height)
      : { ...area, greys: crop(whole.greys, width, area) };
  }
}
