import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./freshness.js";

/**
 * For `npm install -g GIT-URL`, npm prepares a temporary clone with a second `npm install`. That one
 * inherits -g, and replaces the package's global folder with a link to the clone. npm would then unpack
 * through the link and delete the clone, leaving nothing installed. This puts the folder back.
 * @returns {void}
 */
export function undoLinkToTemporaryClone() {
  const {
    npm_config_global_prefix: prefix,
    npm_package_name: name,
    _PACOTE_NO_PREPARE_: inner,
  } = process.env;
  // The prepare script runs twice: for the second npm, which still needs its link, and then for the first.
  if (!prefix || !name || inner || !basename(ROOT).startsWith("git-clone")) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(folder) || realpathSync(folder) !== ROOT) return;
  unlinkSync(folder);
  mkdirSync(folder);
}
