import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

const SUFFIX = "?bytes";

/** `import image from "./file?bytes"` embeds a file as a Uint8Array, in Node and in a browser alike. */
export function importBytes(host: "node" | "any" = "any"): Plugin {
  return {
    name: "import-bytes",
    enforce: "pre",
    load(id: string): string | undefined {
      if (!id.endsWith(SUFFIX)) return undefined;
      const path = id.slice(0, -SUFFIX.length);
      this.addWatchFile(path);
      const base64 = readFileSync(path).toString("base64");
      if (host === "node") return `export default new Uint8Array(Buffer.from("${base64}", "base64"));`;
      return `
        const text = atob("${base64}");
        const bytes = new Uint8Array(text.length);
        for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
        export default bytes;`;
    },
  };
}
