import { execFileSync } from "node:child_process";

/** End-to-end tests run what users run: the bundles in dist/. */
export default function buildBeforeTests(): void {
  execFileSync(process.execPath, ["build/bootstrap.js", "prepare"], { stdio: "inherit" });
}
