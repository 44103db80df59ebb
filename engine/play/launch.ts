/** A page whose address has this query asks its server what to open. */
export const LAUNCH_QUERY = "launch";
export const LAUNCH_PATH = "launch.json";

export interface Launch {
  /** A demo's name, or the files of one ROM with their addresses relative to the page. */
  readonly source: string | readonly { readonly name: string; readonly size: number; readonly url: string }[];
  readonly machine?: string;
}
