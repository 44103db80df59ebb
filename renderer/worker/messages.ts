import type { MachineDescription } from "../../cores/kit/description.ts";
import type { MachineChoice } from "../../engine/family.ts";
import type { Gesture } from "../../engine/play/live-input.ts";
import type { Picture } from "../../engine/play/picture.ts";
import type { SplitReply, SplitRequest } from "../link/split-request.ts";
import type { Problem } from "../problem.ts";
import type { FitReply, FitRequest } from "../saves/fit-request.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A demo's name, or a ROM's file followed by any that came with it. */
export type RomSource = string | readonly NamedBytes[];

/** What a ROM is run with. A device file overrides the machine. */
export interface Setup {
  readonly machine?: string;
  readonly device?: NamedBytes;
  readonly bios?: NamedBytes;
  /** A packed MemoryCard. */
  readonly card?: NamedBytes & { readonly id: string };
}

export interface FoundRom {
  readonly key: string;
  readonly title: string;
  readonly machine: MachineChoice;
  /** Without the archive that it came in. */
  readonly source: RomSource;
}

export interface OpenedRom {
  readonly title: string;
  readonly sha1: string;
  /** What the ROM is known by in storage: its SHA-1, or a name such as `demo-pet`. */
  readonly key: string;
  readonly description: MachineDescription;
  /** The machines that take the same programs, this one included. */
  readonly devices: readonly MachineChoice[];
  readonly takes: { readonly bios: boolean; readonly card: boolean; readonly deviceFile: boolean };
  readonly hasSerial: boolean;
  /** It runs on a second unit of its machine, which has saves of its own. */
  readonly secondUnit?: boolean;
}

export interface Catalogue {
  readonly demos: readonly (Omit<FoundRom, "source"> & {
    readonly name: string;
    readonly sha1: string;
    readonly summary: string;
  })[];
  readonly machines: readonly MachineChoice[];
  readonly extensions: readonly string[];
}

export interface Preview {
  readonly description: MachineDescription;
  readonly picture: Picture | undefined;
}

/** Why a ROM did not open. */
export interface Refusal {
  readonly problem: Problem;
  /** No family claimed the file, so choosing a machine for it may help. */
  readonly unrecognised: boolean;
  /** The names of files that were looked for beside it. */
  readonly missing: readonly string[];
  /** The files of an archive, of which the user has to choose one. */
  readonly entries: readonly string[];
}

export interface OpenMessage {
  readonly kind: "open";
  readonly source: RomSource;
  readonly setup: Setup;
  readonly zipEntry?: string;
}

/** A worker surveys the catalogue, finds the ROMs in files, or opens and plays one ROM. */
export type ToWorker =
  | { readonly kind: "survey" }
  | { readonly kind: "previews" }
  | { readonly kind: "find"; readonly files: readonly NamedBytes[] }
  | OpenMessage
  | FitRequest
  | SplitRequest
  /** Asks for a second connection to this worker, for a machine that will be linked. */
  | { readonly kind: "branch"; readonly port: MessagePort }
  | { readonly kind: "start" }
  | ServiceCall
  | PlayCommand;

export interface ServiceCall {
  readonly kind: "call";
  readonly id: number;
  readonly service: string;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type ServiceReply =
  | { readonly kind: "answer"; readonly id: number; readonly value?: unknown; readonly problem?: Problem }
  | { readonly kind: "event"; readonly service: string; readonly event: unknown };

export type PlayCommand =
  | { readonly kind: "sound"; readonly port: MessagePort; readonly sampleRate: number }
  | { readonly kind: "gesture"; readonly gesture: Gesture }
  | { readonly kind: "pause"; readonly paused: boolean }
  | { readonly kind: "reset" }
  /** The page has drawn the last picture and can take another. */
  | { readonly kind: "drawn" }
  | { readonly kind: "ping" };

export type FromWorker =
  | { readonly kind: "catalogue"; readonly catalogue: Catalogue }
  | { readonly kind: "preview"; readonly demo: string; readonly preview: Preview }
  | { readonly kind: "found"; readonly roms: readonly FoundRom[] }
  | { readonly kind: "opened"; readonly rom: OpenedRom; readonly source: RomSource }
  | { readonly kind: "refused"; readonly refusal: Refusal }
  | { readonly kind: "picture"; readonly picture: Picture }
  | { readonly kind: "serial"; readonly text: string }
  | FitReply
  | SplitReply
  | { readonly kind: "exited"; readonly status: number; readonly crash: string | undefined }
  | { readonly kind: "failed"; readonly problem: Problem }
  | { readonly kind: "pong" }
  | ServiceReply;

export type Post = (message: FromWorker) => void;
