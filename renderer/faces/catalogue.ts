import type { MachineDescription, ScreenDescription } from "../../cores/kit/description.ts";
import { panelArea } from "../../engine/play/layout.ts";
import { BOARD } from "./designs/board.tsx";
import { BRICK } from "./designs/brick.tsx";
import { egg } from "./designs/egg.tsx";
import { HANDHELD } from "./designs/handheld.tsx";
import { LOCKET } from "./designs/locket.tsx";
import { organiser } from "./designs/organiser.tsx";
import { PLAIN_FINISH, slab } from "./designs/slab.tsx";
import { SLOT_MACHINE } from "./designs/slot-machine.tsx";
import { STACKER } from "./designs/stacker.tsx";
import { centred, type Design, type Face, type Finish, type Subject } from "./face.ts";

function finish(body: string, trim: string, print: string, button: string, onButton: string): Finish {
  return { body, trim, print, button, onButton };
}

const PROGRAMS_5 = ["System", "Word", "Sheet", "Data", "Agenda", "Time", "Calc", "Sketch", "Extras"];
const PROGRAMS_5MX = ["System", "Word", "Sheet", "Contacts", "Agenda", "Email", "Calc", "Jotter", "Extras"];

/** By machine id. */
export const DESIGNS: ReadonlyMap<string, Design> = new Map(
  Object.entries({
    "pokemon-mini": HANDHELD,
    series5: organiser("#4a514e", PROGRAMS_5),
    series5mx: organiser("#8f969e", PROGRAMS_5MX),
    e0c6s46: BOARD,
    e0c6s48: BOARD,
    sprig: egg("leaf", finish("#7cc47f", "#f4efd8", "#2f7a4a", "#ffcf5c", "#4a3203")),
    tamagotchi: egg("spot", finish("#58b7dd", "#fdf6e4", "#ffffff", "#ff8fab", "#54101f")),
    "tamagotchi-angel": egg("star", finish("#e6e0f5", "#b9a7e6", "#d9ae45", "#f7d774", "#4a3203")),
    "tamagotchi-morino": egg("leaf", finish("#b98a56", "#5d8f4e", "#f3e3b8", "#f3e3b8", "#43290c")),
    "tamagotchi-mothra": egg("wing", finish("#f0973c", "#3b2f4a", "#fff0c2", "#3b2f4a", "#ffe9b8")),
    "tamagotchi-umino": egg("wave", finish("#2f7fd0", "#bfeef2", "#bfeef2", "#ffe28a", "#4a3203")),
    "tamagotchi-genjintch": egg("flint", finish("#d9c3a0", "#8a5a3c", "#8a5a3c", "#a8432b", "#fff3e0")),
    "tamagotchi-yasashii": egg("heart", finish("#f7b8c8", "#fff6ea", "#e2648a", "#fff6ea", "#7a2541")),
    digimon: BRICK,
    "alien-fever": SLOT_MACHINE,
    "venus-diet": LOCKET,
    "stack-challenge": STACKER,
  }),
);

/** A device with no buttons shows its chip's pins. */
export function subjectOf(description: MachineDescription, screen: ScreenDescription): Subject {
  const buttons = description.keys.filter(({ pinOnly }) => !pinOnly);
  const { width, height } = panelArea(screen, description.penArea);
  return { description, keys: buttons.length > 0 ? buttons : description.keys, panel: { width, height } };
}

/** A device file may take a known id for other hardware. */
function suits(design: Design, subject: Subject): boolean {
  const { keys, panel } = subject;
  if (panel.width > design.panel.width || panel.height > design.panel.height) return false;
  const drawn = design.faces(subject)[0].buttons.map(({ key }) => key);
  return drawn.length === keys.length && keys.every(({ name }) => drawn.includes(name));
}

/** The device's own design, or one made up from its description. */
export function chooseDesign(subject: Subject): Design {
  const own = DESIGNS.get(subject.description.id);
  if (own !== undefined && suits(own, subject)) return own;
  return { panel: subject.panel, faces: () => [slab(subject, PLAIN_FINISH)] };
}

export function bareFace({ panel }: Subject): Face {
  const bounds = centred(0, 0, panel.width, panel.height);
  return { bounds, finish: PLAIN_FINISH, art: undefined, rim: 0, buttons: [] };
}
