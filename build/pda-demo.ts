/** Builds the Series 5 demo with the GNU tools, from ARMv3 instructions alone. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../cores/kit/input-error.ts";

const FOLDER = fileURLToPath(new URL("../firmware/pda-demo", import.meta.url));

/** Debian 12's gcc-arm-none-eabi. Another version gives other bytes. */
const COMPILER_VERSION = "12.2.1";

const COMPILER_FLAGS = [
  ["-std=c17", "-O2", "-Wall", "-Wextra", "-Werror", "-I."],
  // GCC has no ARMv3 target. These keep it from making halfword transfers out of other accesses.
  ["-march=armv4", "-marm", "-fno-store-merging", "-fno-tree-vectorize", "-fno-short-enums"],
  // There is no library, and memset() must not be compiled into a call to itself.
  ["-ffreestanding", "-nostdinc", "-fno-tree-loop-distribute-patterns", "-fno-strict-aliasing"],
  ["-g", "-gno-variable-location-views", "-gno-record-gcc-switches"],
].flat();

/** Lines with which the compiler would lift the assembler's limit to ARMv3. */
const ARCHITECTURE_DIRECTIVES = /^\s*\.(arch|cpu)\s.*$/gm;

function run(tool: string, args: readonly string[], input?: string): string {
  // Given a $PWD that leads to the same folder through a link, the tools would record that.
  const env = { ...process.env, PWD: undefined };
  const result = spawnSync(`arm-none-eabi-${tool}`, args, { cwd: FOLDER, env, input, encoding: "utf8" });
  if (result.status !== 0) throw new InputError(`arm-none-eabi-${tool}: ${result.error ?? result.stderr}`);
  return result.stdout;
}

export function missingArmCompiler(): string | undefined {
  const { status, stdout } = spawnSync("arm-none-eabi-gcc", ["-dumpversion"], { encoding: "utf8" });
  if (status !== 0) return "arm-none-eabi-gcc is not installed";
  const version = stdout.trim();
  if (version !== COMPILER_VERSION) return `arm-none-eabi-gcc is ${version}, not ${COMPILER_VERSION}`;
  return undefined;
}

/** Throws if the source holds an instruction that the ARM710a lacks. */
export function assembleArmV3(assembly: string, object: string, flags: readonly string[] = []): void {
  const args = ["-march=armv3", "-meabi=5", `--debug-prefix-map=${FOLDER}=.`, ...flags, "-o", object];
  run("as", args, assembly.replace(ARCHITECTURE_DIRECTIVES, ""));
}

function compile(source: string, object: string): void {
  const isAssembly = source.endsWith(".S");
  const flags = [...COMPILER_FLAGS, `-ffile-prefix-map=${FOLDER}=.`, isAssembly ? "-E" : "-S"];
  const assembly = run("gcc", [...flags, source, "-o", "-"]);
  try {
    assembleArmV3(assembly, object, isAssembly ? ["--gdwarf-5"] : []);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
}

export function buildPdaDemo(): Uint8Array {
  const sources = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cS]$/.test(name))
    .sort();
  const scratch = mkdtempSync(join(tmpdir(), "pda-demo-"));
  try {
    const objects = sources.map((source, index) => {
      const object = join(scratch, `${index}.o`);
      compile(source, object);
      return object;
    });
    const image = join(scratch, "pda-demo.elf");
    run("ld", ["--script=pda-demo.ld", "--nmagic", "--fatal-warnings", ...objects, "-o", image]);
    return readFileSync(image);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
