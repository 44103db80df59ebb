import { formatSeconds } from "../outcome.ts";
import type { Wanted } from "../schema.ts";
import type { Judge, SpecRun } from "../spec-run.ts";

const DEFAULT_TOLERANCE = 0.01;
/** How long `expect` listens on for a tone to start. */
const PATIENCE_SECONDS = 1;
/** A period further than this from a tone's mean starts another. A semitone is 5.9%. */
const SAME_PITCH = 0.04;
const FEWEST_PERIODS = 3;
/** The lowest pitch that counts as a tone is 20 Hz. */
const LONGEST_PERIOD_SECONDS = 0.05;
const TONES_KEPT = 10_000;
const TONES_SHOWN = 6;

/** A run of rising edges, evenly spaced. Times are seconds since the spec began. */
interface Tone {
  readonly start: number;
  lastEdge: number;
  periods: number;
}

function periodOf({ start, lastEdge, periods }: Tone): number {
  return (lastEdge - start) / periods;
}

/** The last edge begins one more period. */
function lengthOf(tone: Tone): number {
  return periodOf(tone) * (tone.periods + 1);
}

function describeTones(tones: readonly Tone[]): string {
  const shown = tones.slice(0, TONES_SHOWN).map((tone) => {
    const hertz = (1 / periodOf(tone)).toFixed(1);
    return `${hertz} Hz for ${lengthOf(tone).toFixed(3)} s from ${tone.start.toFixed(3)} s`;
  });
  return shown.join(", ") + (tones.length > TONES_SHOWN ? `, and ${tones.length - TONES_SHOWN} more` : "");
}

/** Listens to the speaker's level and cuts what it hears into tones. */
class Ear {
  now = 0;
  changes = 0;
  /** The start of the last tone that met an expectation. Later expectations look after it. */
  matchedAt = -1;
  private tones: Tone[] = [];
  private level = 0;
  private ticks = 0;

  constructor(run: SpecRun) {
    run.machine.speaker.listen({
      hold: (level, ticks) => {
        if (level !== this.level) this.changes++;
        if (level > 0 && this.level <= 0) this.noteEdge();
        this.level = level;
        this.ticks += ticks;
        this.now = run.emulator.toSeconds(this.ticks);
      },
    });
  }

  /** Those that still sounded at `time`, or began later. */
  tonesSince(time: number): Tone[] {
    const first = this.tones.findLastIndex((tone) => tone.lastEdge < time - LONGEST_PERIOD_SECONDS) + 1;
    return this.tones
      .slice(first)
      .filter((tone) => tone.periods >= FEWEST_PERIODS && tone.start + lengthOf(tone) > time);
  }

  hasEnded(tone: Tone): boolean {
    return this.now - tone.lastEdge > 2 * periodOf(tone);
  }

  private noteEdge(): void {
    const { now } = this;
    const tone = this.tones.at(-1);
    const gap = now - (tone?.lastEdge ?? Number.NEGATIVE_INFINITY);
    if (tone === undefined || gap > LONGEST_PERIOD_SECONDS) {
      this.tones.push({ start: now, lastEdge: now, periods: 0 });
    } else if (tone.periods === 0 || Math.abs(gap / periodOf(tone) - 1) <= SAME_PITCH) {
      tone.lastEdge = now;
      tone.periods++;
    } else {
      if (tone.periods < FEWEST_PERIODS) this.tones.pop();
      this.tones.push({ start: tone.lastEdge, lastEdge: now, periods: 1 });
    }
    if (this.tones.length > 2 * TONES_KEPT) this.tones = this.tones.slice(TONES_KEPT);
  }
}

export function judgeTone(run: SpecRun, wanted: Wanted<"tone">): Judge {
  const {
    hertz,
    seconds,
    tolerance = DEFAULT_TOLERANCE,
  } = typeof wanted === "number" ? { hertz: wanted } : wanted;
  const ear = run.share(Ear);
  const candidates = (): Tone[] =>
    ear.tonesSince(run.lastInputAt).filter((tone) => tone.start > ear.matchedAt);

  function matches(tone: Tone): boolean {
    if (Math.abs(1 / periodOf(tone) - hertz) > hertz * tolerance) return false;
    // A tone is switched on and off anywhere within a period.
    const margin = (seconds ?? 0) * tolerance + 2 * periodOf(tone);
    return seconds === undefined || (ear.hasEnded(tone) && Math.abs(lengthOf(tone) - seconds) <= margin);
  }

  return {
    patience: PATIENCE_SECONDS + (seconds ?? 0),
    check() {
      const tones = candidates();
      if (tones.some(matches)) return undefined;
      return {
        expected: `a tone of ${hertz} Hz${seconds === undefined ? "" : ` for ${formatSeconds(seconds)}`}`,
        found: tones.length === 0 ? "no tone" : describeTones(tones),
      };
    },
    accept() {
      ear.matchedAt = candidates().find(matches)?.start ?? ear.matchedAt;
    },
  };
}

export function judgeSilence(run: SpecRun, seconds: Wanted<"silence">): Judge {
  const ear = run.share(Ear);
  return {
    patience: 0,
    check() {
      const { changes, now } = ear;
      run.advance(seconds);
      // One change is a speaker being let go or a volume being set, not a sound.
      if (ear.changes - changes <= 1) return undefined;
      const tones = ear.tonesSince(now);
      return {
        expected: `silence for ${formatSeconds(seconds)}`,
        found:
          tones.length === 0
            ? `${ear.changes - changes} changes of the speaker's level`
            : describeTones(tones),
      };
    },
  };
}
