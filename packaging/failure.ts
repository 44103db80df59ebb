/** The errors of Node's network layer, and the words of the tools' downloaders. */
const DOWNLOAD_FAILURE =
  /ENOTFOUND|EAI_AGAIN|ECONN|ETIMEDOUT|E(NET|HOST)UNREACH|fetch failed|socket hang up|Response code|HTTPError/i;

/** One line on why a step failed. `download` is what the step has to fetch. */
export function explainFailure(error: unknown, download?: string): string {
  if (process.env.POCKETCORE_TRACE) console.error(error);
  const [reason] = (error instanceof Error ? error.message : String(error)).trim().split("\n");
  const isDownload = download !== undefined && DOWNLOAD_FAILURE.test(String(error));
  return isDownload ? `${download} could not be downloaded (${reason})` : reason;
}
