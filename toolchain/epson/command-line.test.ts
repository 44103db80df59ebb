import fc from "fast-check";
import { expect, test } from "vitest";
import { Diagnostics } from "../source/diagnostics.ts";
import { CommandLine, readCommandFile } from "./command-line.ts";

const FORMS = {
  "-g": {},
  "-o": { value: "file name" },
  "-code": { value: "address" },
  "-rcode": { value: "placement" },
};

function parse(text) {
  const diagnostics = new Diagnostics();
  const commandLine = new CommandLine(FORMS, diagnostics);
  commandLine.read(readCommandFile({ name: "a.cm", bytes: Buffer.from(text) }));
  return { commandLine, faults: diagnostics.all.map(({ at, message }) => `${at?.line}: ${message}`) };
}

test("a command file may be laid out in any way", () => {
  const gap = fc.constantFrom(" ", "\t", "\r\n", "\n\n", ' ; -o "x\n', ";\n");
  const equals = fc.constantFrom("=", " =", "= ", " = ");
  const check = (gaps, sign) => {
    const words = [
      "-code",
      "0x10",
      "-G",
      "-rcode",
      `"my file.o"${sign}0X1aB`,
      "-code",
      "0x20",
      '"my file.o"',
      "x.PAR",
    ];
    const { commandLine, faults } = parse(words.map((word, index) => word + gaps[index]).join(""));
    expect(faults).toEqual([]);
    expect(commandLine.has("-g")).toBe(true);
    expect(commandLine.last("-code").address).toBe(0x20);
    expect(commandLine.all("-rcode")).toMatchObject([{ text: "my file.o", address: 0x1ab }]);
    expect(commandLine.files).toMatchObject([{ text: "my file.o" }]);
    expect(commandLine.parameterFiles).toEqual(["x.PAR"]);
  };
  fc.assert(fc.property(fc.array(gap, { minLength: 9, maxLength: 9 }), equals, check), { seed: 7 });
});

test("every wrong option is reported with its line", () => {
  expect(parse("-z\n-code 0x2000\n-rcode a.o\n-o\n-g").faults).toEqual([
    "1: Illegal option -z",
    expect.stringContaining("2: No address specified with option -code"),
    "3: No name and address specified with option -rcode",
    "4: No file name specified with option -o",
  ]);
});
