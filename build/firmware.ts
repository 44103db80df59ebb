/** Rebuilds the firmware images that are committed beside their sources: `npm run firmware [NAME...]`. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readSourceFile } from "../cli/source-files.ts";
import { InputError } from "../cores/kit/input-error.ts";
import { assemble88 } from "../toolchain/as88/as88.ts";
import { imageOfProgram } from "../toolchain/images/absolute.ts";
import { toBigEndian } from "../toolchain/images/image.ts";
import { type BuildOptions, build62 } from "../toolchain/lk62/build.ts";
import { keepBuild } from "./kept-firmware.ts";
import { buildPdaDemo, missingArmCompiler } from "./pda-demo.ts";
import { PET_DEMO_SOURCES } from "./pet-demo.ts";

export interface Firmware {
  /** The committed image, from the project's root. */
  readonly image: string;
  build(): Uint8Array;
  /** Says what is lacking, if this machine cannot build it. */
  missingTool?(): string | undefined;
}

export function inProject(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function withAs88(source: string, image: string): Firmware {
  return { image, build: () => assemble88(readSourceFile(inProject(source)), readSourceFile).image };
}

/** The image is in 16-bit big-endian words. */
export function withEpsonTools(sources: readonly string[], image: string, options?: BuildOptions): Firmware {
  const build = (): Uint8Array => {
    const files = sources.map((source) => readSourceFile(inProject(source)));
    return toBigEndian(imageOfProgram(build62(files, readSourceFile, options).program).words);
  };
  return { image, build };
}

export const FIRMWARE: readonly Firmware[] = [
  withAs88("firmware/mini-bios/bios.s", "firmware/mini-bios/bios.min"),
  withAs88("firmware/mini-demo/main.s", "firmware/mini-demo/pearl-dive.min"),
  withEpsonTools(PET_DEMO_SOURCES, "firmware/pet-demo/sprig.bin"),
  { image: "firmware/pda-demo/pda-demo.elf", build: buildPdaDemo, missingTool: missingArmCompiler },
];

function rebuild({ image, build, missingTool }: Firmware): void {
  const missing = missingTool?.();
  if (missing !== undefined) {
    console.log(`${image}: skipped, ${missing}`);
    return;
  }
  try {
    const bytes = build();
    writeFileSync(inProject(image), bytes);
    keepBuild(image, bytes);
    console.log(`${image}: ${bytes.length} bytes`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  const chosen = FIRMWARE.filter(
    ({ image }) => names.length === 0 || names.some((name) => image.includes(name)),
  );
  for (const firmware of chosen) rebuild(firmware);
}
