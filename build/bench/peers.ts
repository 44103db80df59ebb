import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The command that emulates a ROM for so many seconds, as fast as possible. */
export type Peer = (rom: string, seconds: number) => readonly string[];

/** Debian keeps MAME here, which is not on every user's PATH. */
const GAMES_FOLDER = "/usr/games";

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), GAMES_FOLDER];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** MAME's Pokémon mini, with our BIOS in the place of Nintendo's and with no picture or sound output. */
function findMame(scratch: string): Peer | undefined {
  const mame = findProgram("mame");
  if (mame === undefined) return undefined;
  mkdirSync(join(scratch, "pokemini"));
  copyFileSync("firmware/mini-bios/bios.min", join(scratch, "pokemini", "bios.min"));
  const quiet = ["-noreadconfig", "-skip_gameinfo", "-rompath", scratch];
  return (rom, seconds) => [mame, "pokemini", ...quiet, "-cart", rom, "-bench", String(seconds)];
}

/** Each of `given` is NAME=COMMAND, for a command that takes a ROM and a number of seconds. */
export function findPeers(given: readonly string[], scratch: string): Map<string, Peer> {
  const peers = new Map<string, Peer>();
  const mame = findMame(scratch);
  if (mame !== undefined) peers.set("mame", mame);
  for (const text of given) {
    const [, name, command] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    if (command === undefined) throw new Error(`--peer ${text} is not NAME=COMMAND`);
    peers.set(name.toLowerCase(), (rom, seconds) => [...command.split(" "), rom, String(seconds)]);
  }
  return peers;
}
