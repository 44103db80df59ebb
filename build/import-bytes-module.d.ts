declare module "*?bytes" {
  const bytes: Uint8Array;
  export default bytes;
}

interface ImportMeta {
  /** Vite replaces this with an import of every file that matches, by path. */
  glob<Module>(
    pattern: string,
    options: { query: string; import: string; eager: true },
  ): Record<string, Module>;
}
