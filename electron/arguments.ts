const MACHINE_SWITCH = "--machine=";

export interface LaunchArguments {
  /** A demo's name, a ROM's path, or the two paths of a pair. */
  readonly roms: readonly string[];
  readonly machine: string | undefined;
}

/** Reads `electron [switches] APP [ROM]`, or `pocketcore [switches] [ROM]` once the app is packaged. */
export function readArguments(argv: readonly string[], packaged: boolean): LaunchArguments {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith("-"));
  return {
    roms: packaged ? plain : plain.slice(1),
    machine: argv.find((argument) => argument.startsWith(MACHINE_SWITCH))?.slice(MACHINE_SWITCH.length),
  };
}
