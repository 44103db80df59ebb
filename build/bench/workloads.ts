/** A ROM to run with no input. Amounts are in emulated seconds. */
export interface Workload {
  readonly name: string;
  /** A demo's name, or the SHA-1 or file name of a ROM under `--roms`. */
  readonly rom: string;
  readonly options?: readonly string[];
  readonly seconds: number;
  /** For the slower run: without the compiler, or watched. */
  readonly interpretedSeconds: number;
  /** The peers that can run it, each with its own length of run. */
  readonly peers: Readonly<Record<string, number>>;
}

const MINI_ROMS = {
  framebuffer: "fd8d7fef7e79e2e121a65e16ef4dbf967192b6de",
  bouncing: "eeca56340210de5418c54365fc9f5a0585033ffd",
  sound_tst: "bb5f15202ad849874ebd0566052f64e39cf28dcd",
  psychic_seeds: "66d6852ea00840627645c324b0cc0011ac1a85f6",
  refurb: "f46e2668acf50b97f204a7a022fc1142dbeed26d",
  "6shades": "aec651cbe0d184e65c87de3aa2f93a731a65182e",
  rpg: "ceb86bca292e4a42411526fdf6cbeea3461774db",
};

const MINI_RUN = { seconds: 3600, interpretedSeconds: 400, peers: { mame: 150, pokemini: 300 } };
const P1_ROM = "4b4979cf92dc9d2fb6d7295a38f209f3da144f72";
const BUSY_SERIES_5 = { rom: "ecos-busy.bin", options: ["--machine", "series5"] };

export const WORKLOADS: readonly Workload[] = [
  { name: "mini demo", rom: "demo:mini", ...MINI_RUN },
  ...Object.entries(MINI_ROMS).map(([name, rom]) => ({ name: `mini ${name}`, rom, ...MINI_RUN })),
  {
    name: "Tamagotchi P1",
    rom: P1_ROM,
    seconds: 86_400,
    interpretedSeconds: 20_000,
    peers: { tamalib: 10_000 },
  },
  {
    name: "Series 5, never halting",
    ...BUSY_SERIES_5,
    seconds: 200,
    interpretedSeconds: 20,
    peers: { windemu: 8 },
  },
];

/** For the cost of the debugger. None of them halts. */
export const WATCHED_WORKLOADS: readonly Workload[] = [
  { name: "debugger, mini", rom: MINI_ROMS["6shades"], seconds: 1500, interpretedSeconds: 300, peers: {} },
  { name: "debugger, pet", rom: P1_ROM, seconds: 30_000, interpretedSeconds: 3000, peers: {} },
  { name: "debugger, Series 5", ...BUSY_SERIES_5, seconds: 100, interpretedSeconds: 15, peers: {} },
];

/** For peak memory: each is also run ten times as long. */
export const MEMORY_WORKLOADS: readonly Pick<Workload, "name" | "rom" | "options" | "seconds">[] = [
  { name: "memory, mini demo", rom: "demo:mini", seconds: 3600 },
  { name: "memory, mini rpg", rom: MINI_ROMS.rpg, seconds: 1000 },
  { name: "memory, Tamagotchi P1", rom: P1_ROM, seconds: 86_400 },
  { name: "memory, Series 5", ...BUSY_SERIES_5, seconds: 100 },
];

/** Each is linked to a copy of itself. */
export const LINKED_WORKLOADS: readonly Pick<Workload, "name" | "rom" | "seconds">[] = [
  { name: "linked, mini demo", rom: "demo:mini", seconds: 600 },
  { name: "linked, mini 6shades", rom: MINI_ROMS["6shades"], seconds: 60 },
  { name: "linked, pet demo", rom: "demo:pet", seconds: 3000 },
];

/** For the longest pause in real-time play. */
export const STALL_WORKLOADS: readonly Pick<Workload, "name" | "rom" | "options">[] = [
  { name: "longest turn, mini rpg", rom: MINI_ROMS.rpg },
  { name: "longest turn, Series 5", ...BUSY_SERIES_5 },
];
