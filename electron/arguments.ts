const MACHINE_SWITCH = "--machine=";

export interface LaunchArguments {
  /** A demo's name, a link, or the paths of files. */
  readonly roms: readonly string[];
  readonly machine?: string;
}

/** A demo or a link, as opposed to a path. */
export function isName(argument: string): boolean {
  return /^(demo|pocketcore):/i.test(argument);
}

/** Reads `electron [switches] APP [ROM]`, or `pocketcore [switches] [ROM]` once the app is packaged. */
export function readArguments(argv: readonly string[], packaged: boolean): LaunchArguments {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith("-"));
  return {
    roms: packaged ? plain : plain.slice(1),
    machine: argv.find((argument) => argument.startsWith(MACHINE_SWITCH))?.slice(MACHINE_SWITCH.length),
  };
}
