import { posix } from "node:path";
import { build, type Plugin, type Rolldown } from "vite";
import { importBytes } from "./import-bytes.ts";

export const LICENCES = { fileName: "THIRD-PARTY-LICENCES.md" };
/** V8 makes a jump table of a switch only when its cases are literals. */
export const INLINE_CONSTANTS = { inlineConst: { mode: "all", pass: 3 } } as const;

interface Extras {
  readonly plugins?: readonly Plugin[];
  readonly output?: Rolldown.OutputOptions;
}

/** `input` gives each entry's source by the name of its bundle. */
export async function bundleForNode(
  input: Record<string, string>,
  outDir: string,
  { plugins = [], output }: Extras = {},
): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    // Left to the bundler, a const enum is inlined in other files too; Vite alone keeps it as an object.
    oxc: false,
    plugins: [importBytes("beside"), ...plugins],
    experimental: { renderBuiltUrl: (file, { hostId }) => posix.relative(posix.dirname(hostId), file) },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      ssrEmitAssets: true,
      target: "node20",
      outDir,
      license: LICENCES,
      rolldownOptions: { input, output, optimization: INLINE_CONSTANTS },
    },
  });
}
