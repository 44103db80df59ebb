import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { type Attempt, readRomFile } from "../open-rom.ts";
import { showDialog } from "../ui/dialog.tsx";

type Choice = () => Promise<Attempt | undefined>;

/** Asks what the second machine should run: the same ROM, another of its kind from the library, or a file. */
export async function choosePartner(
  controller: Controller,
  game: Game,
  medium: string,
): Promise<Attempt | undefined> {
  const { library } = controller;
  const { key, title, devices } = game.rom;
  const others = library.entries.value
    .filter((entry) => entry.key !== key && devices.some(({ id }) => id === entry.machine.id))
    .sort((one, other) => one.title.localeCompare(other.title));
  const same: Choice = async () => ({ source: game.source, changes: game.setup });
  async function fromFile(): Promise<Attempt | undefined> {
    const [file] = await controller.chooseRoms("Open a ROM for the second machine");
    return file && { source: [await readRomFile(file)], changes: {}, findSibling: file.findSibling };
  }
  const choice = await showDialog<Choice>("Link a second machine", (close) => (
    <>
      <p class="quiet">
        It sits beside this one, joined by {medium}, with its own keys and saves. What should it run?
      </p>
      <div class="choices partners">
        <button type="button" autofocus onClick={() => close(same)}>
          {title} <span class="quiet">The same as this one</span>
        </button>
        {others.map((known) => (
          <button
            type="button"
            key={known.key}
            onClick={() => close(async () => ({ source: await library.sourceOf(known), changes: {}, known }))}
          >
            {known.title} <span class="quiet">{known.machine.name}</span>
          </button>
        ))}
        <button type="button" onClick={() => close(fromFile)}>
          Another ROM…
        </button>
      </div>
    </>
  ));
  return choice?.();
}
