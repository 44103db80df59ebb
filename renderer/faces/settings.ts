import * as z from "zod/mini";
import { settings } from "../settings/settings.ts";

export const bareScreen = settings.define("face.bare", z.boolean(), false);
export const keyHints = settings.define("face.hints", z.boolean(), true);
