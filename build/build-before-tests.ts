import { execSync } from "node:child_process";

/** End-to-end tests run what users run: the bundles in dist/. */
export default function buildBeforeTests(): void {
  execSync("npm run --silent build", { stdio: "inherit", env: { ...process.env, NODE_ENV: "production" } });
}
