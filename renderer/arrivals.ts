import { InputError } from "../cores/kit/input-error.ts";
import type { Controller } from "./controller.ts";
import { type Drop, filesIn } from "./host/browser-folders.ts";
import type { HostFile, OpenRequest } from "./host/host.ts";
import { shelve } from "./library/shelve.ts";
import { readRomFile } from "./open-rom.ts";

const LINK = /^pocketcore:/i;

/** One file is played. Several go into the library, and are played if they make one ROM, as a pair does. */
async function openFiles(
  controller: Controller,
  files: readonly HostFile[],
  machine?: string,
): Promise<void> {
  if (files.length > 1) {
    const { entries, problems } = await shelve(controller, files);
    if (entries.length === 1 && problems.length === 0) await controller.openEntry(entries[0], { machine });
    return;
  }
  for (const file of files) {
    for (const opener of controller.fileOpeners) if (await opener(file)) return;
    await controller.open([await readRomFile(file)], machine, file.findSibling);
  }
}

async function openLink(controller: Controller, link: string): Promise<void> {
  for (const opener of controller.linkOpeners) if (await opener(link)) return;
  throw new InputError("That link is not one that Pocketcore makes.", "Ask for it to be sent again.");
}

async function openRequest(controller: Controller, { source, machine }: OpenRequest): Promise<void> {
  if (typeof source !== "string") await openFiles(controller, source, machine);
  else if (LINK.test(source)) await openLink(controller, source);
  else await controller.open(source, machine);
}

export async function openDialog(controller: Controller): Promise<void> {
  await openFiles(controller, await controller.chooseRoms("Open a ROM"));
}

export async function openDrop(controller: Controller, { files, folders }: Drop): Promise<void> {
  const loose = await controller.host.acceptDrop(files);
  if (folders.length === 0) await openFiles(controller, loose);
  else await shelve(controller, [...loose, ...(await filesIn(folders))]);
}

/** Opens what the app was started with, and what later starts hand over to it. */
export async function followLaunches(controller: Controller): Promise<void> {
  const openNext = (): Promise<void> =>
    controller.attempt(async () => {
      const request = await controller.host.launchRequest();
      if (request === undefined) return;
      await openRequest(controller, request);
      // More may have arrived before the page was listening.
      if (controller.host.desktop !== undefined) await openNext();
    });
  controller.host.desktop?.onLaunch(openNext);
  await openNext();
  controller.launching.value = false;
}
