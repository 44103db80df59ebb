import { readReplay } from "../../engine/replay/replay.ts";
import type { Kind } from "../../engine/states/kind.ts";
import { readState } from "../../engine/states/state.ts";
import { readStateSource } from "../open-state.ts";

export interface StateInfo {
  readonly json: object;
  readonly rows: Readonly<Record<string, string | undefined>>;
}

export function describeStateSource(source: string, kind: Kind): StateInfo {
  const file = readStateSource(source);
  const replay = kind === "replay" ? readReplay(file) : undefined;
  const { version, header } = replay?.start ?? readState(file);
  const { machine, rom, bios, seconds } = header;
  const recording = replay && { seconds: replay.recording.seconds, inputs: replay.recording.inputs };
  const time = (value: number): string => `${Number(value.toFixed(3))} s`;
  const hash = ({ sha1, own }: typeof rom): string => `${sha1}${own ? " (Pocketcore's own)" : ""}`;
  return {
    json: { kind, version, machine: machine.id, device: machine.device, rom, bios, seconds, recording },
    rows: {
      File: file.name === source ? source : undefined,
      Format: `${kind === "replay" ? "replay" : "save state"}, version ${version}`,
      Machine: `${machine.name} (${machine.id})${machine.device ? ", described in the state" : ""}`,
      Title: rom.title,
      "ROM SHA-1": hash(rom),
      "BIOS SHA-1": bios && hash(bios),
      [replay ? "Starts" : "Saved"]: seconds === 0 ? "at power-on" : `${time(seconds)} after power-on`,
      Length: recording && time(recording.seconds),
      Inputs: recording && String(recording.inputs),
    },
  };
}
