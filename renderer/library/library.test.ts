import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { memoryStorage } from "../../roms-test/support/memory-host.ts";
import { Library } from "./library.ts";
import { describeLastPlayed } from "./listing.ts";

const FROG = "0123456789abcdef0123456789abcdef01234567";
const VERSION_1 = readFileSync(new URL("../../roms-test/window/stored/library-v1.json", import.meta.url));

async function open(files, storage = memoryStorage(files)) {
  const problems = [];
  const library = new Library(
    storage,
    (problem) => problems.push(problem.message),
    async () => [],
  );
  await library.load();
  return { library, problems };
}

const rom = (key) => ({
  key,
  title: key,
  machine: { id: "m", name: "M" },
  source: [{ name: key, bytes: Buffer.from(key) }],
});
const keysIn = async (files) => (await open(files)).library.entries.value.map(({ key }) => key);

test("a version 1 library opens whole, and a lost copy is named", async () => {
  const parts = { 0: "abc", 1: "high", device: "id: frog" };
  const files = new Map(
    Object.entries(parts).map(([part, text]) => [`library.${FROG}.${part}`, Buffer.from(text)]),
  );
  const { library, problems } = await open(files.set("library.json", VERSION_1));
  const frog = await library.findBySha1(FROG);
  expect(library.findByFile(Buffer.from("abc"))).toBe(frog);
  expect((await library.sourceOf(frog)).map(({ name, bytes }) => `${name} ${bytes}`)).toEqual([
    "frogl.hex abc",
    "frogh.hex high",
  ]);
  expect((await library.setupOf(frog)).device).toEqual({ name: "frog.yaml", bytes: Buffer.from("id: frog") });
  expect(await library.setupOf(library.find("demo-pda"))).toEqual({ machine: "series5" });
  expect(problems).toEqual(["The copy of Card 1 is gone."]);

  await library.remove(frog);
  expect([...files.keys()]).toEqual(["library.json"]);
});

test("two tabs keep each other's additions", async () => {
  const files = new Map();
  const [first, second] = [await open(files), await open(files)];
  await first.library.add(rom("a"));
  await second.library.add(rom("b"));
  expect(await keysIn(files)).toEqual(["a", "b"]);
});

test("a damaged library falls back on its previous copy", async () => {
  const files = new Map([
    ["library.json", VERSION_1.subarray(0, 99)],
    ["library.json.previous", VERSION_1],
  ]);
  expect((await open(files)).problems).toHaveLength(1);
  expect(await keysIn(files)).toEqual([FROG, "demo-pda"]);
});

test("a change that cannot be written is reported once, and goes with the next", async () => {
  const files = new Map();
  const storage = memoryStorage(files);
  let full = true;
  const store = (key, bytes) =>
    full && key === "library.json" ? Promise.reject(new Error("full")) : storage.store(key, bytes);
  const { library, problems } = await open(files, { ...storage, store });
  await library.add(rom("a"));
  await library.add(rom("b"));
  full = false;
  await library.add(rom("c"));
  expect([problems.length, await keysIn(files)]).toEqual([1, ["a", "b", "c"]]);
});

test("the time of the last play is given in its largest whole unit", () => {
  expect([undefined, 0, -59_999, -7_200_000, -86_400_000].map((time) => describeLastPlayed(time, 0))).toEqual(
    ["Not played yet", "Played just now", "Played just now", "Played 2 hours ago", "Played 1 day ago"],
  );
});
