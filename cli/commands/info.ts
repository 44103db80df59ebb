import { describeSize } from "../../engine/limits.ts";
import { type MachineChoiceOptions, openRom } from "../open-rom.ts";
import { print, printJsonLine } from "../terminal.ts";

export interface InfoOptions extends MachineChoiceOptions {
  readonly json?: boolean;
}

export async function info(name: string, options: InfoOptions): Promise<void> {
  const { machine, title, format, image, sha1, details, evidence } = await openRom(name, options);
  if (options.json) {
    printJsonLine({ machine: machine.id, title, format, size: image.length, sha1, details, evidence });
    return;
  }
  const rows = Object.entries({
    File: name,
    Machine: `${machine.name} (${machine.id})`,
    ...(title === undefined ? {} : { Title: title }),
    Format: format,
    Size: describeSize(image.length),
    "SHA-1": sha1,
    ...details,
  });
  const labelWidth = Math.max(...rows.map(([label]) => label.length));
  for (const [label, value] of rows) print(`${label.padEnd(labelWidth)}  ${value}`);
  print("\nHow that was decided:");
  for (const sentence of evidence) print(`  ${sentence}`);
}
