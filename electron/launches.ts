import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app } from "electron";
import * as z from "zod/mini";
import { isName, type LaunchArguments, readArguments } from "./arguments.ts";

const FORWARDED = z.object({ roms: z.array(z.string()), machine: z.optional(z.string()) });

/** A Linux desktop may pass a file as an address. */
function locate(argument: string): string {
  if (isName(argument)) return argument;
  return argument.startsWith("file:///") ? fileURLToPath(argument) : resolve(argument);
}

function canCreateIn(folder: string): boolean {
  const probe = join(folder, `probe.${process.pid}.tmp`);
  try {
    writeFileSync(probe, "");
    rmSync(probe);
    return true;
  } catch {
    return false;
  }
}

/** What the app has been asked to open, by its command line, by a later start or by macOS. */
export class Launches {
  onArrival: () => void = () => {};
  private readonly waiting: LaunchArguments[] = [];

  /** False in a second instance, which has then handed its arguments to the first. */
  claimInstance(): boolean {
    const { roms, machine } = readArguments(process.argv, !process.defaultApp);
    const own = { roms: roms.map(locate), machine };
    // The arguments go as data, since Chromium reorders the ones that it passes on.
    const isFirst = app.requestSingleInstanceLock(JSON.parse(JSON.stringify(own)));
    // The lock is a file, so on a read-only disk it is refused with no other instance to hand over to.
    if (!isFirst && canCreateIn(app.getPath("userData"))) return false;
    this.add(own);
    app.on("second-instance", (_event, _argv, _folder, data) => this.add(FORWARDED.safeParse(data).data));
    app.on("open-file", (event, path) => this.addFromSystem(event, path));
    app.on("open-url", (event, url) => this.addFromSystem(event, url));
    return true;
  }

  /** Each is given once: if a ROM should crash the page, the reloaded page must not open it again. */
  take(): LaunchArguments | undefined {
    return this.waiting.shift();
  }

  private addFromSystem(event: { preventDefault(): void }, rom: string): void {
    event.preventDefault();
    this.add({ roms: [rom] });
  }

  private add(launch: LaunchArguments | undefined): void {
    if (launch !== undefined && launch.roms.length > 0) this.waiting.push(launch);
    this.onArrival();
  }
}
