import * as z from "zod/mini";
import type { Controller } from "../controller.ts";
import { settings } from "../settings/settings.ts";

/** Catching up on a day's absence passes many calls in a moment. */
const LEAST_INTERVAL_MS = 60_000;

export const notifyOfCalls = settings.define("pet.notify", z.boolean(), false);

export function installPetCalls(controller: Controller): void {
  const { host } = controller;
  notifyOfCalls.subscribe(async (wanted) => {
    if (!wanted || (await host.allowNotifications())) return;
    notifyOfCalls.value = false;
    controller.report({
      message: "The browser does not allow notifications.",
      hint: "Allow them in this site's settings.",
    });
  });
  controller.beforePlay.push((game) => {
    let lastNotified = 0;
    game.listen("calls", () => {
      if (!notifyOfCalls.value || document.hasFocus() || Date.now() - lastNotified < LEAST_INTERVAL_MS)
        return;
      lastNotified = Date.now();
      controller.attempt(() => host.notify(`${game.rom.title} is calling`, "Your pet wants something."));
    });
  });
}
