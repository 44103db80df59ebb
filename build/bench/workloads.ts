/** A ROM to run with no input. Amounts are in emulated seconds. */
export interface Workload {
  readonly name: string;
  /** A demo's name, or the SHA-1 or file name of a ROM under `--roms`. */
  readonly rom: string;
  readonly options?: readonly string[];
  readonly seconds: number;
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

export const WORKLOADS: readonly Workload[] = [
  { name: "mini demo", rom: "demo:mini", seconds: 600, peers: { mame: 200, pokemini: 300 } },
  ...Object.entries(MINI_ROMS).map(([name, rom]) => ({
    name: `mini ${name}`,
    rom,
    seconds: 600,
    peers: { mame: 200, pokemini: 300 },
  })),
  {
    name: "Tamagotchi P1",
    rom: "4b4979cf92dc9d2fb6d7295a38f209f3da144f72",
    seconds: 20_000,
    peers: { tamalib: 10_000 },
  },
  {
    name: "Series 5, never halting",
    rom: "ecos-busy.bin",
    options: ["--machine", "series5"],
    seconds: 20,
    peers: { windemu: 8 },
  },
];

/** For the cost of the debugger. */
export const WATCHED_WORKLOADS: readonly Workload[] = [
  { name: "debugger, mini demo", rom: "demo:mini", seconds: 600, peers: {} },
  { name: "debugger, mini busy", rom: MINI_ROMS["6shades"], seconds: 400, peers: {} },
  { name: "debugger, pet demo", rom: "demo:pet", seconds: 20_000, peers: {} },
  {
    name: "debugger, Series 5 busy",
    rom: "ecos-busy.bin",
    options: ["--machine", "series5"],
    seconds: 20,
    peers: {},
  },
];
