import { ARM710A, ARM720T } from "../../cores/cpu/arm/model.ts";
import { armRunner } from "./arm.ts";
import { s1c88Runner } from "./s1c88.ts";
import { s1c6200Runner } from "./s1c6200.ts";
import type { CaseRunner } from "./vector-cpu.ts";

type MakeRunner = (compile: boolean) => CaseRunner;

/** The names that `vectors --cpu` takes. Each entry makes a bare CPU that serves a whole file. */
export const VECTOR_CPUS: ReadonlyMap<string, MakeRunner> = new Map<string, MakeRunner>([
  ["s1c6200", s1c6200Runner],
  ["s1c88", s1c88Runner],
  ["arm710a", (compile) => armRunner(ARM710A, compile)],
  ["arm720t", (compile) => armRunner(ARM720T, compile)],
]);
