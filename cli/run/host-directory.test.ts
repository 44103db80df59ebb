import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../roms-test/support/command.ts";
import { openHostDirectory } from "./host-directory.ts";

const READ = { writable: false, create: false, truncate: false };
const REPLACE = { writable: true, create: true, truncate: true };

/** A shared folder full of links, beside one whose name starts the same. */
function setUp() {
  const top = scratchFolder();
  const [shared, other] = [join(top, "share"), join(top, "share-not")];
  mkdirSync(join(shared, "sub"), { recursive: true });
  mkdirSync(other);
  writeFileSync(join(shared, "sub", "in.txt"), "inside");
  writeFileSync(join(other, "out.txt"), "outside");
  const links = {
    "to-file": "../share-not/out.txt",
    "to-folder": other,
    "to-parent": "..",
    "to-link": "to-file",
    dangling: "../share-not/new.txt",
    loop: "loop",
    "to-sub": "sub",
    "to-in": "sub/in.txt",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(shared, name));
  return { top, shared, other, directory: openHostDirectory(shared) };
}

it.each(["sub/in.txt", "./sub//in.txt", "sub/../sub/in.txt", "to-sub/in.txt", "to-in"])(
  "reads %s",
  (path) => {
    const file = setUp().directory.open(path, READ);
    expect([file.size(), Buffer.from(file.read(2, 100)).toString()]).toEqual([6, "side"]);
    file.close();
  },
);

it.each([
  "../share-not/out.txt",
  "sub/../../share-not/out.txt",
  "../new.txt",
  "..",
  "ABSOLUTE",
  "to-file",
  "to-link",
  "to-folder/out.txt",
  "to-folder/new.txt",
  "to-folder/missing/new.txt",
  "to-parent/share-not/out.txt",
  "dangling",
  "loop",
])("refuses %s and leaves the outside as it was", (name) => {
  const { top, other, directory } = setUp();
  const path = name === "ABSOLUTE" ? join(other, "out.txt") : name;
  const operations = [
    () => directory.open(path, READ),
    () => directory.open(path, REPLACE),
    () => directory.remove(path),
    () => directory.rename(path, "taken.txt"),
    () => directory.rename("sub/in.txt", path),
  ];
  for (const operation of operations) expect(operation).toThrow("EACCES");
  expect([readdirSync(top), readdirSync(other)]).toEqual([["share", "share-not"], ["out.txt"]]);
  expect(readFileSync(join(other, "out.txt"), "utf8")).toBe("outside");
});

it("writes, renames and removes inside, under a name that starts with dots too", () => {
  const { shared, directory } = setUp();
  const file = directory.open("..new", REPLACE);
  file.write(0, Buffer.from("text"));
  file.close();
  directory.rename("..new", "to-sub/moved.txt");
  directory.remove("sub/in.txt");
  expect(readdirSync(join(shared, "sub"))).toEqual(["moved.txt"]);
  expect(readFileSync(join(shared, "sub", "moved.txt"), "utf8")).toBe("text");
});

it.each([
  ["missing", "ENOENT"],
  ["", "ENOENT"],
  ["sub", "EISDIR"],
  [".", "EISDIR"],
  ["sub/in.txt/more", "ENOTDIR"],
  ["x".repeat(500), "ENAMETOOLONG"],
])("tells the program why a file cannot be opened (%#)", (path, code) => {
  expect(() => setUp().directory.open(path, READ)).toThrow(
    expect.objectContaining({ name: "HostError", code }),
  );
});

it("tells the user when the folder is missing or is a file", () => {
  const { other } = setUp();
  expect(() => openHostDirectory(join(other, "none"))).toThrow("there is no such file or folder");
  expect(() => openHostDirectory(join(other, "out.txt"))).toThrow("is not a folder");
});
