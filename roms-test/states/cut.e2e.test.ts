import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { pick, seeded } from "../../engine/seeded-random.ts";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { SUBJECTS } from "./subjects.ts";

const CUTS = Number(process.env.POCKETCORE_CUTS ?? 1);
const SECONDS = { "pokemon-mini": 4, series5: 1.5, series5mx: 0.5, arm720t: 0.1 };
const PRESSES = 5;
const WAV_HEADER_BYTES = 44;

test.each(SUBJECTS.map((subject, index) => ({ ...subject, index })))(
  "a run of $id, cut anywhere and carried on in a new process, is the uncut run",
  ({ id, index, program, choice, rom }) => {
    const folder = scratchFolder();
    const { keys, screen, ticksPerSecond } = new Emulator(rom()).machine.description;
    const end = Math.round((SECONDS[id] ?? 4) * ticksPerSecond);
    const time = (ticks) => (ticks / ticksPerSecond).toFixed(12);

    function run(from, to, presses, options) {
      const args = presses
        .filter(({ at }) => at > from && at <= to)
        .flatMap(({ key, at, hold }) => ["--press", `${key}@${time(at - from)}+${time(hold)}`]);
      if (screen !== undefined) args.push("--frames", "frames.jsonl");
      args.push("--seconds", time(to - from), "--wav", "sound.wav", "--json", ...options);
      const { status, stdout, stderr } = pocketcore(["run", program, ...args], folder);
      expect([status, stderr]).toEqual([0, ""]);
      const lines = screen ? readFileSync(join(folder, "frames.jsonl"), "utf8").split("\n").slice(0, -1) : [];
      return {
        ...JSON.parse(stdout),
        sound: readFileSync(join(folder, "sound.wav")).subarray(WAV_HEADER_BYTES),
        frames: lines
          .map(JSON.parse)
          .map(({ t, sha1 }) => ({ tick: from + Math.round(t * ticksPerSecond), sha1 })),
      };
    }

    for (let round = 0; round < CUTS; round++) {
      const random = seeded(1000 * round + index);
      const slot = Math.floor(end / PRESSES);
      const presses = Array.from({ length: keys.length > 0 ? PRESSES : 0 }, (_, number) => ({
        key: pick(keys.slice(0, 3), random).name,
        at: number * slot + 1 + random(slot >> 2),
        hold: random(Math.floor(slot * 0.7)),
      }));
      const cut = 1 + random(end - 1);
      const whole = run(0, end, presses, choice);
      const first = run(0, cut, presses, [...choice, "--save-state", "cut.png"]);
      const second = run(cut, end, presses, ["--load-state", "cut.png"]);

      const where = `cut at tick ${cut}`;
      expect([second.stateSha1, second.frameSha1], where).toEqual([whole.stateSha1, whole.frameSha1]);
      expect(first.serial + second.serial, where).toBe(whole.serial);
      expect(Buffer.concat([first.sound, second.sound]).equals(whole.sound), `sound ${where}`).toBe(true);
      // Each run reports its first refresh, changed or not.
      const frames = [...first.frames, ...second.frames].filter(
        ({ sha1 }, at, all) => sha1 !== all[at - 1]?.sha1,
      );
      expect(frames, where).toEqual(whole.frames);
    }
  },
  60_000 * CUTS,
);
