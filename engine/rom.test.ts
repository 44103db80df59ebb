import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../cores/kit/input-error.ts";
import { fromBigEndian } from "../toolchain/images/image.ts";
import { Emulator } from "./emulator.ts";
import { demoFile, identifyRom } from "./rom.ts";

/** POCKETCORE_MUTATIONS=10000 makes it a long run. */
const MUTATIONS = Number(process.env.POCKETCORE_MUTATIONS ?? 240);

const [MINI, PET, PDA] = ["mini", "pet", "pda"].map((name) => demoFile(`demo:${name}`).bytes);
const C_ARRAY = strToU8(
  `const short rom[] = {${[...fromBigEndian(PET)].map((word) => `0x${word.toString(16)}`)}};`,
);
const pack = (bytes) => zipSync({ "readme.txt": strToU8("Hello"), "folder/rom": bytes }, { level: 1 });
/** The file, the machine to force, and what to wrap it in after mutating, which is inside the checksum. */
const SAMPLES = [
  [MINI],
  [MINI.subarray(0x2100)],
  [PET],
  [PET, "digimon"],
  [C_ARRAY],
  [PDA],
  [PDA, "arm720t"],
  [PDA, "series5mx"],
  [pack(MINI)],
  [gzipSync(PET)],
  [MINI, undefined, pack],
  [PET, undefined, gzipSync],
];

function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39;
    return (state >>> 4) % below;
  };
}

/** Headers and directories are at the ends, so most changes go there. */
function mutate(original, random) {
  const bytes = original.slice(0, random(8) === 0 ? random(original.length) : undefined);
  for (let count = 1 + random(12); count > 0 && bytes.length > 0; count--) {
    const near = random(Math.min(bytes.length, 200));
    const at = [near, bytes.length - 1 - near, random(bytes.length)][random(3)];
    bytes.fill([0, 0xff, 0x80, random(256)][random(4)], at, at + 1 + random(2) * random(4));
  }
  return bytes;
}

test("mutated ROMs, archives and ELFs either run or get a plain refusal", {
  timeout: 60_000 + 200 * MUTATIONS,
}, () => {
  let ran = 0;
  for (let seed = 0; seed < MUTATIONS; seed++) {
    const [original, machine, wrap = (bytes) => bytes] = SAMPLES[seed % SAMPLES.length];
    const bytes = wrap(mutate(original, generator(seed)));
    try {
      new Emulator(identifyRom({ name: "mutant", bytes }, machine)).runFor(
        machine === "arm720t" ? 0.002 : 0.03,
      );
      ran++;
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`Seed ${seed} crashed`, { cause: error });
    }
  }
  expect(ran).toBeGreaterThan(MUTATIONS / 10);
  expect(ran).toBeLessThan(MUTATIONS * 0.9);
});
