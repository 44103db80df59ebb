import type { Disk } from "../cores/kit/disk.ts";
import type { HostServices } from "../cores/kit/host.ts";
import type { Machine } from "../cores/kit/machine.ts";
import type { LineAssembler } from "./debugger/line-assemblers.ts";

/** A file that the user gave us. */
export interface InputFile {
  /** As the user would know it, for messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The port to a file in the same folder, for images that come in pairs. Takes a name with no folder. */
  readonly readSibling?: (name: string) => Uint8Array | undefined;
}

export interface MachineChoice {
  readonly id: string;
  readonly name: string;
}

/** What a family makes of a file. */
export interface Recognition {
  readonly machine: MachineChoice;
  /** The program in the family's one canonical form, whatever form the file had. */
  readonly image: Uint8Array;
  readonly title?: string;
  /** The form that the file had, in a few words. */
  readonly format: string;
  /** How that was decided, a sentence each. */
  readonly evidence: readonly string[];
  /** Further facts for `info`, by label. */
  readonly details?: Readonly<Record<string, string>>;
}

/** What a machine can be given besides its ROM. */
export interface MachineOptions extends HostServices {
  readonly bios?: InputFile;
  /** The disk image in a CompactFlash socket. */
  readonly card?: Disk;
}

export interface Demo {
  /** What stands in place of a file name, such as `demo:mini`. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly bytes: Uint8Array;
}

/** Machines that share a chip and the file formats of their programs. */
export interface Family {
  readonly machines: readonly MachineChoice[];
  /** For file dialogs only: a file is always known by its content. */
  readonly extensions: readonly string[];
  readonly demo?: Demo;
  /** Our own, which runs unless the `bios` option gives another. */
  readonly bios?: Uint8Array;
  /** The options that these machines take. Giving another is an error. */
  readonly options: readonly (keyof MachineOptions)[];

  /** Returns undefined for a file of another kind; throws InputError for an unusable one of this kind. */
  recognise(file: InputFile): Recognition | undefined;
  /** Reads the file for a machine that the user chose, recognised or not. */
  adopt(file: InputFile, machine: MachineChoice): Recognition;
  create(rom: Recognition, options: MachineOptions): Machine;
  /** For the debugger, where we have an assembler. It is slow to load. */
  loadAssembler?(): Promise<LineAssembler>;
}
