import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { InputError } from "../../cores/kit/input-error.ts";
import type { InputFile } from "../../engine/family.ts";
import { demoFile, identifyRom, isDemoName } from "../../engine/rom.ts";
import { fromCode, holdsCode, toCode, toLink } from "../../engine/states/code.ts";
import { readInputFile } from "../files.ts";
import { kindOfSource, readStateSource } from "../open-state.ts";
import { parsePort } from "../port.ts";
import { print, printError } from "../terminal.ts";
import { findBrowser, runBrowser } from "./browser.ts";
import { hasDisplay } from "./desktop.ts";
import { obtainElectron, runElectron } from "./electron.ts";
import { type ServedRom, servePage, USUAL_PORT } from "./server.ts";

export interface WindowOptions {
  readonly machine?: string;
  readonly serve?: boolean;
  readonly port?: string;
}

/** Refuses a bad ROM here, where the user is looking, and finds the other file if it is one of a pair. */
function checkRom(name: string, machine: string | undefined): ServedRom {
  if (isDemoName(name)) {
    identifyRom(demoFile(name), machine);
    return { source: name, machine };
  }
  if (/^\w+$/.test(name) && !existsSync(name)) {
    throw new InputError(
      `There is no command or file called ${name}.`,
      "pocketcore --help lists the commands.",
    );
  }
  const file = readInputFile(name);
  const files: InputFile[] = [{ name: basename(name), bytes: file.bytes }];
  function readSibling(sibling: string): Uint8Array | undefined {
    const bytes = file.readSibling?.(sibling);
    if (bytes !== undefined) files[1] = { name: sibling, bytes };
    return bytes;
  }
  identifyRom({ ...file, readSibling }, machine);
  return { source: files, machine, path: resolve(name) };
}

/** Refuses a damaged state or replay here. The window finds its ROM. */
async function checkState(name: string, machine: string | undefined): Promise<ServedRom> {
  if (machine !== undefined) throw new InputError("A state names its own machine.", "Leave out --machine.");
  const file = readStateSource(name);
  const { readArrival } = await import("../../engine/play/saves/fit.ts");
  const { holdsPair } = await import("../../engine/link/holds-pair.ts");
  if (holdsPair(file)) (await import("../../engine/link/pair-file.ts")).readPairFile(file);
  else readArrival(file);
  if (existsSync(name)) return { source: [{ name: basename(name), bytes: file.bytes }], machine };
  return { source: toLink(toCode(fromCode(name))), machine };
}

function checkSource(name: string, machine: string | undefined): ServedRom | Promise<ServedRom> {
  const isState = (existsSync(name) || holdsCode(name)) && kindOfSource(name) !== undefined;
  return isState ? checkState(name, machine) : checkRom(name, machine);
}

/** Gives the reason if Electron could not show the window. */
async function tryElectron(
  rom: string | undefined,
  machine: string | undefined,
): Promise<string | undefined> {
  const electron = await obtainElectron();
  if ("missing" in electron) return electron.missing;
  const args = machine === undefined ? [] : [`--machine=${machine}`];
  if (rom !== undefined) args.push(rom);
  return (await runElectron(electron.executable, args)) ? undefined : "Electron could not start";
}

/** Opens the app in Electron, or else in a browser's app window, or else serves it until stopped. */
export async function openWindow(rom: string | undefined, options: WindowOptions): Promise<void> {
  if (rom === undefined && options.machine !== undefined) {
    throw new InputError("--machine needs a ROM to run.", "Name a ROM file as well.");
  }
  const port = options.port === undefined ? undefined : parsePort("--port", options.port);
  const served = rom === undefined ? undefined : await checkSource(rom, options.machine);
  const forElectron = typeof served?.source === "string" ? served.source : rom && resolve(rom);
  const wantsWindow = !options.serve && hasDisplay();
  const withoutElectron = wantsWindow ? await tryElectron(forElectron, options.machine) : undefined;
  if (wantsWindow && withoutElectron === undefined) return;

  const server = await servePage(served, port);
  const browser = wantsWindow ? findBrowser() : undefined;
  if (browser !== undefined) printError(`${withoutElectron}, so Pocketcore opens in a browser window.`);
  else if (wantsWindow) printError(`${withoutElectron}, and no Chromium or Chrome was found.`);
  else if (!options.serve) printError("There is no display to open a window on.");
  if (port === undefined && server.port !== USUAL_PORT) {
    printError(`Port ${USUAL_PORT} is in use. A browser keeps saves by port, so this copy has its own.`);
  }

  if (browser !== undefined) {
    if (await runBrowser(browser, server.url, server.port)) return server.close();
    printError("The browser could not start.");
  }
  print(`Pocketcore is at ${server.url} (Ctrl+C stops it)`);
}
