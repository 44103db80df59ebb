/** What a pet does about the time for which the app was closed or the computer slept. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import * as z from "zod/mini";
import type { Controller } from "../controller.ts";
import { Field } from "../settings/fields.tsx";
import { settings } from "../settings/settings.ts";
import { showDialog } from "../ui/dialog.tsx";
import type { GameSaves } from "./game-saves.ts";
import { describeDuration } from "./times.ts";

/** A shorter absence is not worth a question or a dialog. */
const BRIEF_SECONDS = 60;
const CHOICE = z.enum(["catch-up", "carry-on"]);
type Choice = z.infer<typeof CHOICE>;

/** By the ROM's key. */
const choices = settings.define("saves.away", z.record(z.string(), CHOICE), {});

function choose({ game }: GameSaves, choice: Choice | undefined): void {
  const { [game.rom.key]: _old, ...others } = choices.value;
  choices.value = choice === undefined ? others : { ...others, [game.rom.key]: choice };
}

export function AwayField({ saves }: { readonly saves: GameSaves }): JSX.Element {
  const chosen = choices.value[saves.game.rom.key] ?? "";
  return (
    <Field label="After time away" hint="When the app was closed or the computer slept">
      {(id) => (
        <select
          id={id}
          value={chosen}
          onChange={(event) => choose(saves, CHOICE.safeParse(event.currentTarget.value).data)}
        >
          <option value="">Ask me</option>
          <option value="catch-up">Catch up</option>
          <option value="carry-on">Carry on</option>
        </select>
      )}
    </Field>
  );
}

/** A dialog that also goes away when `ended` settles. */
function showUntil<Answer>(
  title: string,
  ended: Promise<unknown>,
  content: (close: (answer?: Answer) => void) => JSX.Element,
): Promise<Answer | undefined> {
  return showDialog<Answer>(title, (close) => {
    useEffect(
      () =>
        void ended.then(
          () => close(),
          () => close(),
        ),
      [close],
    );
    return content(close);
  });
}

function askChoice({ game }: GameSaves, seconds: number, left: Promise<void>): Promise<Choice | undefined> {
  return showUntil<Choice>(`You were away for ${describeDuration(seconds)}`, left, (close) => (
    <>
      <p>
        {game.rom.title} can catch up, and live through that time with nobody to look after it. Or it can
        carry on from where it stopped.
      </p>
      <p class="quiet">Your choice is remembered for this pet. You can change it under Save states.</p>
      <div class="dialog-actions">
        <button type="button" class="button" onClick={() => close("catch-up")}>
          Catch up
        </button>
        <button type="button" class="button primary" autofocus onClick={() => close("carry-on")}>
          Carry on
        </button>
      </div>
    </>
  ));
}

export function followAway(saves: GameSaves, controller: Controller, onCaughtUp: () => void): void {
  const { game, worker } = saves;
  const share = signal(0);
  let closed = false;
  const left = new Promise<void>((resolve) =>
    game.onClose.add(async () => {
      closed = true;
      resolve();
    }),
  );

  async function catchUpInView(seconds: number): Promise<void> {
    share.value = 0;
    const run = worker.catchUp();
    await showUntil(`Catching up on ${describeDuration(seconds)}`, run, (close) => (
      <>
        <progress class="catching-up" aria-label="Time caught up" value={share.value} />
        <p>So far: {describeDuration(share.value * seconds)}</p>
        <p class="quiet">If you cancel, {game.rom.title} carries on from where it stopped.</p>
        <div class="dialog-actions">
          <button type="button" class="button" autofocus onClick={() => close()}>
            Cancel
          </button>
        </div>
      </>
    ));
    if (!closed) await worker.carryOn();
    const before = await run;
    if (before === undefined) return;
    saves.keepForUndo(before);
    onCaughtUp();
  }

  async function answer(seconds: number): Promise<void> {
    let choice: Choice | undefined = choices.value[game.rom.key];
    if (seconds < BRIEF_SECONDS && choice !== "carry-on") {
      await worker.catchUp();
      return;
    }
    choice ??= await askChoice(saves, seconds, left);
    if (closed) return;
    if (choice !== undefined) choose(saves, choice);
    await (choice === "catch-up" ? catchUpInView(seconds) : worker.carryOn());
  }

  game.listen("saves", (event) => {
    if (event.kind === "catching-up") share.value = event.share;
    if (event.kind !== "away") return;
    // Leaving the game ends the worker in the middle of this, and the time is still owed on the next visit.
    controller.attempt(() =>
      answer(event.seconds).catch((error) => {
        if (!closed) throw error;
      }),
    );
  });
}
