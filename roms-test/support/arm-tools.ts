import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Skip } from "./outside.ts";

export function requireTool(name: string, skip: Skip): string {
  return spawnSync(name, ["--version"]).status === 0 ? name : skip(`${name} is not installed`);
}

/** Builds roms-test/arm/NAME.c in `folder` as a stock semihosted program, and returns the ELF's path. */
export function compileArm(name: string, flags: readonly string[], folder: string, skip: Skip): string {
  const source = fileURLToPath(new URL(`../arm/${name}.c`, import.meta.url));
  const elf = join(folder, `${name}.elf`);
  const stock = ["-march=armv4t", "-O2", "--specs=rdimon.specs"];
  execFileSync(requireTool("arm-none-eabi-gcc", skip), [...stock, ...flags, source, "-lm", "-o", elf]);
  return elf;
}
