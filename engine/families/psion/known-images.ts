import { sha1Of } from "../../sha1.ts";

export type EpocModel = "Psion Series 5" | "Psion Series 5mx" | "Psion Revo" | "Geofox One" | "Osaris";

export interface KnownImage {
  readonly model: EpocModel;
  readonly title: string;
  readonly size: number;
  readonly sha1: string;
  readonly isProLoader?: true;
}

const MIB = 0x100000;
const LOADER_BYTES = 0x20000;

function epoc(model: EpocModel, version: string, mebibytes: number, sha1: string): KnownImage {
  return { model, title: `EPOC ${version}`, size: mebibytes * MIB, sha1 };
}

function proLoader(version: string, sha1: string): KnownImage {
  const title = `5mx Pro boot loader ${version}`;
  return { model: "Psion Series 5mx", title, size: LOADER_BYTES, sha1, isProLoader: true };
}

/** The EPOC hashes are MAME's, and none has been checked against an image. */
export const KNOWN_IMAGES: readonly KnownImage[] = [
  proLoader("1.08", "689dcaf69acdd2caead2d8d6c1f239a7444fdbf0"),
  proLoader("1.09", "cd65a0dd904954759cf900b67f4e4edf59496c0a"),
  epoc("Psion Series 5", "1.00(113) English", 6, "1d37127195ce4074b2c8b3d1f771ad8cd0e8d0c6"),
  epoc("Psion Series 5", "1.01(145) English", 6, "41e7d011c7f42bd6c0c72b22ce09597fa4d161c3"),
  epoc("Psion Series 5", "1.01(145) German", 6, "756baa9d7461025e299f003a0e052137bb6075b9"),
  epoc("Psion Series 5", "1.01(145) Dutch", 6, "0c9e96e940a415664047eaf566141b2c0dcf4057"),
  epoc("Psion Series 5", "1.01(145) Italian", 6, "bc8cd98f8f7a8e314954ed707274e3b0f2eff27a"),
  epoc("Psion Series 5", "1.02(209) English", 6, "701f9af79134956e1d5381a0d2330134a2b1b1de"),
  epoc("Psion Series 5mx", "1.05(255) English", 10, "4c082321264e1ae7fe77699e59b8960460690fa6"),
  epoc("Psion Series 5mx", "1.05(260) English", 16, "8d67b5ed347bd6e202d6dda26c5752c87dc805e5"),
  epoc("Geofox One", "1.01(146) English", 8, "7729676aaa3b05ddff70ee2d0e9700a22092ec8d"),
  epoc("Osaris", "1.02(209) English", 8, "8a346f8279b0aef50bd5f2c62a71fa59e53b8318"),
  epoc("Osaris", "1.02(209) French", 8, "5258bc5b4138ff530be31a76796913d9ae1e414c"),
];

export function findKnownImage(bytes: Uint8Array): KnownImage | undefined {
  if (!KNOWN_IMAGES.some(({ size }) => size === bytes.length)) return undefined;
  const sha1 = sha1Of(bytes);
  return KNOWN_IMAGES.find((image) => image.sha1 === sha1);
}
