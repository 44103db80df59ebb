// What the npm scripts run. It is plain JavaScript because on a fresh clone nothing is installed yet.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { isBuilt, isInstalled, ROOT } from "./freshness.js";
import { undoLinkToTemporaryClone } from "./global-git-install.js";

/** Standard output belongs to the command that was asked for, so set-up writes to standard error. */
const SET_UP_STDIO = /** @type {import("node:child_process").StdioOptions} */ (["ignore", 2, 2]);

/**
 * @param {string} failure
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function setUp(failure, command, args) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: SET_UP_STDIO });
  if (status === 0) return;
  console.error(`pocketcore: ${failure}`);
  process.exit(status ?? 1);
}

/**
 * @param {string} folder
 * @param {string} tools
 * @returns {void}
 */
function install(folder = ROOT, tools = "build tools") {
  if (isInstalled(folder)) return;
  console.error(`Installing Pocketcore's ${tools}...`);
  // The last four undo what an outer `npm install -g` or `npm pack --dry-run` hands down.
  const args = ["install", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  args.push("--include=dev", "--include=optional");
  args.push("--global=false", "--location=project", `--prefix=${folder}`, "--dry-run=false");
  const failure = `npm could not install the ${tools}. Check the network and try again.`;
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) setUp(failure, process.execPath, [npm, ...args]);
  else setUp(failure, "npm", args);
}

/** @returns {void} */
function build() {
  install();
  setUp("the build failed.", process.execPath, ["--import", "tsx", "build/build.ts"]);
}

/** @returns {void} */
function buildIfStale() {
  if (!isBuilt()) build();
}

/** @returns {string} The Node 22 that Forge needs. npm installs the one package that fits this machine. */
function packagingNode() {
  const folder = join(ROOT, "packaging");
  install(folder, "packaging tools");
  const { optionalDependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = process.platform === "win32" ? "node.exe" : "node";
  const node = Object.keys(optionalDependencies)
    .map((name) => join(folder, "node_modules", name, "bin", file))
    .find((path) => existsSync(path));
  if (node !== undefined) return node;
  console.error(
    `pocketcore: no Node for ${process.platform} on ${process.arch} is in packaging/node_modules.`,
  );
  console.error("If packaging/package.json lists one, delete that folder and try again.");
  return process.exit(1);
}

/** @returns {void} */
function buildSite() {
  buildIfStale();
  const site = join(ROOT, "out", "web");
  rmSync(site, { recursive: true, force: true });
  cpSync(join(ROOT, "dist", "renderer"), site, { recursive: true });
  cpSync(join(ROOT, "LICENSE"), join(site, "LICENSE.txt"));
  console.log("The site is in out/web. Copy that folder to any static host.");
}

/**
 * Runs a Node program in our place: signals reach it, and its exit status becomes ours.
 * @param {string} script
 * @param {string[]} args
 * @param {string} cwd
 * @param {string} node
 * @returns {void}
 */
function handOver(script, args, cwd, node = process.execPath) {
  const child = spawn(node, [join(ROOT, script), ...args], { cwd, stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (status, signal) => {
    process.exitCode = signal === null ? (status ?? 1) : 128 + constants.signals[signal];
  });
}

const [task, ...args] = process.argv.slice(2);
switch (task) {
  case "start": {
    buildIfStale();
    const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    // npm moves to the package's folder, and leaves the caller's in INIT_CWD.
    handOver(bin.pocketcore, args, process.env.INIT_CWD ?? process.cwd());
    break;
  }
  case "test":
    install();
    handOver("node_modules/vitest/vitest.mjs", ["run", ...args], ROOT);
    break;
  case "build":
    build();
    break;
  case "web":
    buildSite();
    break;
  case "make":
    buildIfStale();
    handOver("packaging/make.ts", args, ROOT, packagingNode());
    break;
  case "prepare":
    buildIfStale();
    undoLinkToTemporaryClone();
    break;
  default:
    console.error("Usage: node build/bootstrap.js start|test|build|web|make|prepare [ARGS]");
    process.exitCode = 2;
}
