import * as z from "zod/mini";
import { settings } from "../settings/settings.ts";

export const FULL_VOLUME = 100;

export const volume = settings.define("sound.volume", z.number().check(z.gte(0), z.lte(FULL_VOLUME)), 80);
export const muted = settings.define("sound.muted", z.boolean(), false);
export const piezo = settings.define("sound.piezo", z.boolean(), false);
