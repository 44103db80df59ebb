/** Makes the present version's replay and state of each machine that has none. It replaces no file. */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { Emulator } from "../../engine/emulator.ts";
import { queuePresses } from "../../engine/gestures.ts";
import { ReplayRecorder } from "../../engine/replay/recorder.ts";
import { toLink } from "../../engine/states/code.ts";
import { FORMAT_VERSION } from "../../engine/states/envelope.ts";
import { isSmallMachine, saveState, saveStateCode } from "../../engine/states/state.ts";
import { inVersion, SUBJECTS, type Subject } from "./subjects.ts";

/** Every test run plays these, so the fast machines get less time. */
const SECONDS = { small: 2.5, large: 0.1 };

function record({ rom }: Subject): Record<string, Uint8Array | string> {
  const emulator = new Emulator(rom());
  const isSmall = isSmallMachine(emulator);
  const seconds = isSmall ? SECONDS.small : SECONDS.large;
  const recorder = new ReplayRecorder(emulator);
  const keys = emulator.machine.description.keys.slice(0, 1);
  queuePresses(
    emulator,
    keys.map(({ name }) => ({ key: name, at: seconds / 2, hold: seconds / 10 })),
  );
  emulator.runFor(seconds);
  const link = isSmall && { txt: `${toLink(saveStateCode(emulator))}\n` };
  return { pcreplay: recorder.finish(), png: saveState(emulator), ...link };
}

mkdirSync(inVersion(FORMAT_VERSION, ""), { recursive: true });
for (const subject of SUBJECTS) {
  const pathOf = (ending: string): string => inVersion(FORMAT_VERSION, `${subject.id}.${ending}`);
  if (["pcreplay", "png", "txt"].map(pathOf).some(existsSync)) continue;
  for (const [ending, content] of Object.entries(record(subject))) {
    writeFileSync(pathOf(ending), content, { flag: "wx" });
    console.log(pathOf(ending));
  }
}
