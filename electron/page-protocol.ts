import { protocol } from "electron";
import { pageHeaders, readPageFiles } from "./page-files.ts";

/** The page has an origin of its own. Under file: it could read any file on the disk. */
const SCHEME = "app";
const HOST = "pocketcore";
export const PAGE_URL = `${SCHEME}://${HOST}/index.html`;

/** Must be called before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePage(folder: string): void {
  const files = readPageFiles(folder);
  protocol.handle(SCHEME, (request) => {
    const { host, pathname } = new URL(request.url);
    const bytes = host === HOST ? files.get(pathname) : undefined;
    if (bytes === undefined) return new Response("Not found", { status: 404 });
    return new Response(bytes, { headers: pageHeaders(pathname) });
  });
}
