import { signal } from "@preact/signals";
import { MAX_SOURCE_BYTES } from "../../toolchain/source/limits.ts";
import { decodeLines } from "../../toolchain/source/text.ts";
import type { HostFile } from "../host/host.ts";
import { readRomFile } from "../open-rom.ts";
import type { RomSource } from "../worker/messages.ts";

function partsOf(path: string): string[] {
  return path.split(/[/\\]/).reverse();
}

/** The folder that the user chose. Debug data is untrusted, so its paths only pick among these files. */
export class Project {
  readonly files = signal<readonly HostFile[]>([]);

  /** Of the files with that name, the one whose folders match best. */
  find(path: string): HostFile | undefined {
    const [name, ...folders] = partsOf(path);
    const likeness = ({ folder = "" }: HostFile): number =>
      [...partsOf(folder), undefined].findIndex(
        (part, index) => part === undefined || part !== folders[index],
      );
    const namesakes = this.files.value.filter((file) => file.name === name);
    return namesakes.sort((first, second) => likeness(second) - likeness(first)).at(0);
  }

  async readSource(path: string): Promise<string[] | undefined> {
    const file = this.find(path);
    if (file === undefined || file.size > MAX_SOURCE_BYTES) return undefined;
    return decodeLines({ name: file.name, bytes: await file.read() });
  }

  symbolsFor(source: RomSource): HostFile | undefined {
    return typeof source === "string"
      ? undefined
      : this.find(`${source[0].name.replace(/\.[^.]*$/, "")}.sym`);
  }

  async withSymbols(source: RomSource): Promise<RomSource> {
    const symbols = this.symbolsFor(source);
    return typeof source === "string" || symbols === undefined
      ? source
      : [...source, await readRomFile(symbols)];
  }
}
