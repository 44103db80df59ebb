import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";

/** The page loads its own files and nothing else. It may compile WebAssembly, but never JavaScript. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

export function pageHeaders(path: string): Record<string, string> {
  return {
    "Content-Type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
    "Content-Security-Policy": `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
  };
}

/**
 * The built page by URL path, for Electron and for the command's server alike. A request is only ever
 * looked up in this map, so no address can lead to another file, and a rebuild cannot break an open window.
 */
export function readPageFiles(folder: string, prefix: string = "/"): Map<string, Uint8Array<ArrayBuffer>> {
  return new Map(
    readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Uint8Array<ArrayBuffer>][] => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return [...readPageFiles(path, `${prefix}${entry.name}/`)];
      return [[prefix + entry.name, readFileSync(path)]];
    }),
  );
}
