import { installCapture } from "./capture/install.tsx";
import { installBasics } from "./commands/basics.tsx";
import type { Controller } from "./controller.ts";
import { installDebugger } from "./debugger/install.ts";
import { installEquipment } from "./equipment/install.ts";
import { installLooks } from "./faces/install.tsx";
import { installInput } from "./input/install.tsx";
import { installLibrary } from "./library/install.ts";
import { installLink } from "./link/install.ts";
import { installPace } from "./pace/install.tsx";
import { installPetCalls } from "./pet-calls/install.ts";
import { installSaves } from "./saves/install.tsx";
import { installSound } from "./sound/install.tsx";
import { installWindowModes } from "./window-modes.ts";

/** Each adds its commands, its settings section and its hooks, before anything is opened or drawn. */
export const FEATURES: readonly ((controller: Controller) => void)[] = [
  // The order is that of the settings dialog.
  installBasics,
  installLooks,
  installLibrary,
  installWindowModes,
  installInput,
  installSound,
  installPace,
  installEquipment,
  installCapture,
  installPetCalls,
  installSaves,
  // After the saves, so that they begin where the game resumes.
  installLink,
  installDebugger,
];
