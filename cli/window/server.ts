import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { InputError } from "../../cores/kit/input-error.ts";
import { pageHeaders, readPageFiles } from "../../electron/page-files.ts";
import type { InputFile } from "../../engine/family.ts";
import { LAUNCH_PATH, LAUNCH_QUERY, type Launch } from "../../engine/play/launch.ts";
import { readInputFile } from "../files.ts";
import { packageFolder } from "./desktop.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps saves by address, so the port must be the same at every start. */
export const USUAL_PORT = 28862;
const SPARE_PORTS = 9;
const INDEX = "/index.html";
const ROM_FOLDER = "rom";

export interface ServedRom {
  /** A demo's name, or the files of one ROM. */
  readonly source: string | readonly InputFile[];
  readonly machine: string | undefined;
  /** Where the first file is. It is read again at each request, so that the debugger sees a rebuild. */
  readonly path?: string;
}

export interface PageServer {
  readonly url: string;
  readonly port: number;
  close(): void;
}

/** Gives the bytes for a URL's path, if it has any. */
type Site = (path: string) => Uint8Array | undefined;

/** A build may have removed the file for a while. */
function readIfThere(path: string): Uint8Array | undefined {
  try {
    return readInputFile(path).bytes;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function addRom(files: Map<string, Uint8Array>, { source, machine }: ServedRom): void {
  function addFile({ name, bytes }: InputFile, index: number): Exclude<Launch["source"], string>[number] {
    const url = `${ROM_FOLDER}/${index}`;
    files.set(`/${url}`, bytes);
    return { name, size: bytes.length, url };
  }
  const launch: Launch = { source: typeof source === "string" ? source : source.map(addFile), machine };
  files.set(`/${LAUNCH_PATH}`, Buffer.from(JSON.stringify(launch)));
}

function makeSite(rom: ServedRom | undefined): Site {
  const files: Map<string, Uint8Array> = readPageFiles(join(packageFolder(), "dist", "renderer"));
  if (rom !== undefined) addRom(files, rom);
  return (path) => (path === `/${ROM_FOLDER}/0` && rom?.path ? readIfThere(rom.path) : files.get(path));
}

function respond(site: Site, request: IncomingMessage, response: ServerResponse): void {
  const [address] = (request.url ?? "").split("?");
  const path = address === "/" ? INDEX : address;
  const bytes = site(path);
  // A web site can point a name of its own at the loopback address, but cannot hide that name.
  const host = request.headers.host?.replace(/:\d+$/, "");
  if (host !== LOOPBACK && host !== "localhost") response.writeHead(403).end("Forbidden");
  else if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405).end();
  else if (bytes === undefined) response.writeHead(404).end("Not found");
  else response.writeHead(200, pageHeaders(path)).end(bytes);
}

async function listen(server: Server, ports: readonly number[]): Promise<number> {
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    }
  }
  throw new InputError(`Port ${ports[0]} is in use or not allowed.`, "Choose another with --port.");
}

/** Serves the built page and at most one ROM, to this machine alone. */
export async function servePage(
  rom: ServedRom | undefined,
  chosenPort: number | undefined,
): Promise<PageServer> {
  const site = makeSite(rom);
  const server = createServer((request, response) => respond(site, request, response));
  const usualPorts = Array.from({ length: 1 + SPARE_PORTS }, (_, index) => USUAL_PORT + index);
  const port = await listen(server, chosenPort === undefined ? usualPorts : [chosenPort]);
  return {
    url: `http://${LOOPBACK}:${port}/${rom === undefined ? "" : `?${LAUNCH_QUERY}`}`,
    port,
    close: () => server.close().closeAllConnections(),
  };
}
