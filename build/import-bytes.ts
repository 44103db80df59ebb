import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Plugin } from "vite";

const SUFFIX = "?bytes";

/**
 * `import image from "./file?bytes"` gives a file as a Uint8Array. Embedding works in Node and in a browser
 * alike; a file beside the bundle is for Node, which reads that sooner.
 */
export function importBytes(place: "embedded" | "beside" = "embedded"): Plugin {
  return {
    name: "import-bytes",
    enforce: "pre",
    load(id: string): string | undefined {
      if (!id.endsWith(SUFFIX)) return undefined;
      const path = id.slice(0, -SUFFIX.length);
      this.addWatchFile(path);
      const source = readFileSync(path);
      if (place === "beside") {
        const file = this.emitFile({ type: "asset", name: basename(path), source });
        return `
          import { readFileSync } from "node:fs";
          import { join } from "node:path";
          const path = join(import.meta.dirname, import.meta.ROLLUP_FILE_URL_${file});
          export default new Uint8Array(readFileSync(path));`;
      }
      return `
        const text = atob("${source.toString("base64")}");
        const bytes = new Uint8Array(text.length);
        for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
        export default bytes;`;
    },
  };
}
