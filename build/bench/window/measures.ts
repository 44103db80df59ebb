import { setTimeout as sleep } from "node:timers/promises";
import {
  countDrawing,
  emulatedSeconds,
  setKey,
  timeOfEntry,
  timeTone,
} from "../../../roms-test/support/in-page.ts";
import { summarise } from "../measure.ts";
import type { BenchedApp } from "./app.ts";

const MS = 1000;
const SECONDS_PER_MINUTE = 60;
/** The page is left alone while it starts. */
const START_MS = 2000;
const START_TRIES = 30;
const SETTLE_MS = 4000;
const CLOCK_READINGS = 25;
const TONES = 15;
const TONE_GAP_MS = 350;
const MEMORY_READINGS = 60;
const READINGS_PER_LINE = 6;
/** It works a button of every machine with buttons, and sounds and darkens the probe cartridge. */
const KEY = "KeyX";

export const FIRST_PICTURE = "first picture";
export const FIRST_PAINT = "first-contentful-paint";

export function verdict(met: boolean, aim: string): string {
  return met ? `(aim: ${aim})` : `(MISSES the aim: ${aim})`;
}

/** Seconds from the launch to a mark or paint in the page. */
export async function timeStart(app: BenchedApp, entry: string): Promise<number> {
  for (let tries = 0; tries < START_TRIES; tries++) {
    await sleep(START_MS);
    const time = await app.evaluate(timeOfEntry, entry);
    if (time) return (time - app.launchedAt) / MS;
  }
  throw new Error(`the page never reached "${entry}"`);
}

async function settle(app: BenchedApp): Promise<void> {
  await timeStart(app, FIRST_PAINT);
  await sleep(SETTLE_MS);
}

/** Emulated minus wall-clock seconds. A reading can only be late, so the greatest is the truest. */
async function readLead(app: BenchedApp): Promise<number> {
  const leads: number[] = [];
  for (let reading = 0; reading < CLOCK_READINGS; reading++) {
    leads.push((await app.evaluate(emulatedSeconds)) - performance.now() / MS);
  }
  return Math.max(...leads);
}

export async function measureClock(app: BenchedApp, seconds: number, hidden: boolean): Promise<string> {
  await settle(app);
  if (hidden) await app.hide();
  const before = await readLead(app);
  await sleep(seconds * MS);
  const percent = (100 * ((await readLead(app)) - before)) / seconds;
  return `${percent.toFixed(3)}% from the wall clock over ${seconds} s ${verdict(Math.abs(percent) < 0.1, "0.1%")}`;
}

export async function measureStillness(app: BenchedApp, seconds: number): Promise<string> {
  await settle(app);
  const still = await app.evaluate(countDrawing, seconds, null);
  const moving = await app.evaluate(countDrawing, 1, KEY);
  if (moving === 0) throw new Error("no drawing was counted even when the picture changed");
  return `${still} drawing calls in ${seconds} s; ${moving} for one change ${verdict(still === 0, "none")}`;
}

export async function measureSoundDelay(app: BenchedApp): Promise<string> {
  await settle(app);
  const totals: number[] = [];
  const ownShares: number[] = [];
  for (let tone = 0; tone < TONES; tone++) {
    const delay = await app.evaluate(timeTone, KEY);
    totals.push(delay?.total ?? Number.POSITIVE_INFINITY);
    ownShares.push(delay === undefined ? Number.POSITIVE_INFINITY : delay.total - delay.system);
    await sleep(TONE_GAP_MS);
  }
  const { median } = summarise(totals);
  const detail = `the app's share ${summarise(ownShares).median.toFixed(0)}, worst ${Math.max(...totals).toFixed(0)}`;
  return `${median.toFixed(0)} ms from key to loudspeaker, ${detail} ${verdict(median < 60, "60 ms")}`;
}

/** Compares the last quarter of the run with the second, by when the caches and the rewind have filled. */
export async function measureMemory(
  app: BenchedApp,
  minutes: number,
  progress: (line: string) => void,
): Promise<string> {
  await settle(app);
  const readings: number[] = [];
  while (readings.length < MEMORY_READINGS) {
    await app.evaluate(setKey, KEY, readings.length % 2 === 0);
    await sleep((minutes * SECONDS_PER_MINUTE * MS) / MEMORY_READINGS);
    const mebibytes = await app.mebibytes();
    readings.push(mebibytes);
    const minute = ((minutes * readings.length) / MEMORY_READINGS).toFixed(1);
    if (readings.length % READINGS_PER_LINE === 0) progress(`${mebibytes.toFixed(0)} MiB at ${minute} min`);
  }
  const quarter = MEMORY_READINGS / 4;
  const early = summarise(readings.slice(quarter, 2 * quarter)).median;
  const late = summarise(readings.slice(-quarter)).median;
  const levels = `${early.toFixed(0)} MiB in the second quarter of ${minutes} min, ${late.toFixed(0)} in the last`;
  return `${levels} ${verdict(late < 1.02 * early, "under 2% more")}`;
}
