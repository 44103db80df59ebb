export const Dot = { Light: 0, Dark: 1, Clear: 2 } as const;

/** Square pictures in a grid, such as tiles or sprites, for a debugger to show. It is plain data. */
export interface GraphicsSheet {
  readonly name: string;
  readonly summary: string;
  readonly columns: number;
  /** In dots. */
  readonly side: number;
  /** `dots` holds a `Dot` each, in rows from the top. */
  readonly pictures: readonly { readonly caption: string; readonly dots: Uint8Array }[];
}
