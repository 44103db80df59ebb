import CRC32 from "crc-32";
import demoImage from "../../firmware/pet-demo/sprig.bin?bytes";
import { fromBigEndian, toBigEndian } from "../../toolchain/images/image.ts";
import { isTableEntry } from "../../toolchain/images/plausibility.ts";
import { sha1Of } from "../sha1.ts";

export interface KnownProgram {
  readonly title: string;
  readonly device: string;
  /** Of the 16-bit big-endian form, as MAME lists it. */
  readonly sha1: string;
  /** The same with every sprite blanked. It can be worked out only for a dump that is at hand. */
  readonly codeSha1?: string;
  /** TamaTool's signature: of words 0x178 to 0x1FF, low byte first. */
  readonly startCrc32?: number;
}

/** MAME's test.bin: a second ROM on the die of the Tamagotchi P1. */
export const TEST_ROM_SHA1 = "6e13d015113e16198c0059b9d0c38d7027ae7324";

const KNOWN: readonly KnownProgram[] = [
  {
    title: "Tamagotchi P1 (world)",
    device: "tamagotchi",
    sha1: "4b4979cf92dc9d2fb6d7295a38f209f3da144f72",
    codeSha1: "15de7a856bff264a97b49b6a557217115102c2f8",
    startCrc32: 0xc7875f27,
  },
  {
    title: "Tamagotchi P2 (Japan)",
    device: "tamagotchi",
    sha1: "09e5101b37636a314fc599d5d69b4846721b3c88",
    startCrc32: 0xbb79b1b2,
  },
  {
    title: "Tamagotchi Angel (Japan)",
    device: "tamagotchi-angel",
    sha1: "f5899bb7717756ac581451cf16cf97d909961c5c",
    startCrc32: 0x3ca006e6,
  },
  {
    title: "Tamagotchi Mothra",
    device: "tamagotchi-mothra",
    sha1: "74c1f6761724b7cbda8bca3113db78586b786d2d",
  },
  {
    title: "Digimon Ver. 1",
    device: "digimon",
    sha1: "1dde9b0aa81c8f4a1e22d3a79d4743833fc6cba7",
  },
  {
    title: "Digimon Ver. 2",
    device: "digimon",
    sha1: "ab860ca9f31f478532122cb9d20f59964a080a27",
  },
  {
    title: "Digimon Ver. 3",
    device: "digimon",
    sha1: "0acd50e623e20d857e13bae150ac03405896cf2b",
  },
  {
    title: "Alien Fever",
    device: "alien-fever",
    sha1: "7927e198f8989861ba057150e59d1f4ad403c1d2",
    codeSha1: "7be61f6cc3db4f1303c1535ceb38e6bd86c024c0",
  },
  {
    title: "Venus Diet Monogatari",
    device: "venus-diet",
    sha1: "22f6a2ede6259e76f1c8b9b50171c54d8a7de502",
    codeSha1: "eaf1247d5ae0cd61c7a9256b8c5a0108923cab41",
  },
  {
    title: "Stack Challenge",
    device: "stack-challenge",
    sha1: "52b80d70aa7fc3b6323799403b3aba0e3d957f3b",
    codeSha1: "26d76d936d942e712a3f3d854a51665e5c782f8d",
  },
];

let programs: readonly KnownProgram[] | undefined;

/** Our demo is hashed only when a pet's ROM is opened, which keeps the start of other runs short. */
function knownPrograms(): readonly KnownProgram[] {
  programs ??= [
    {
      title: "Sprig",
      device: "sprig",
      sha1: sha1Of(demoImage),
      codeSha1: hashCode(fromBigEndian(demoImage)),
    },
    ...KNOWN,
  ];
  return programs;
}

export interface Match {
  readonly program: KnownProgram;
  readonly edited: boolean;
  readonly evidence: string;
}

export function findKnownProgram(words: Uint16Array, sha1: string): Match | undefined {
  const exact = knownPrograms().find((known) => known.sha1 === sha1);
  if (exact !== undefined) {
    return { program: exact, edited: false, evidence: `Its SHA-1 is that of ${exact.title}.` };
  }

  const codeSha1 = hashCode(words);
  const redrawn = knownPrograms().find((known) => known.codeSha1 === codeSha1);
  if (redrawn !== undefined) {
    return {
      program: redrawn,
      edited: true,
      evidence: `It differs from ${redrawn.title} only in its sprites and tables.`,
    };
  }

  const start = Array.from(words.subarray(0x178, 0x200)).flatMap((word) => [word & 0xff, word >> 8]);
  const startCrc32 = CRC32.buf(start) >>> 0;
  const patched = knownPrograms().find((known) => known.startCrc32 === startCrc32);
  return (
    patched && {
      program: patched,
      edited: true,
      evidence: `Its words 0x178 to 0x1FF are those of ${patched.title}.`,
    }
  );
}

function hashCode(words: Uint16Array): string {
  return sha1Of(toBigEndian(words.map((word) => (isTableEntry(word) ? word & 0xf00 : word))));
}
