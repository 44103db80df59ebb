import { describeSize } from "../../engine/limits.ts";
import { type MachineChoiceOptions, openRom } from "../open-rom.ts";
import { kindOfSource } from "../open-state.ts";
import { print, printJsonLine } from "../terminal.ts";

export interface InfoOptions extends MachineChoiceOptions {
  readonly json?: boolean;
}

export async function info(name: string, options: InfoOptions): Promise<void> {
  const kind = kindOfSource(name);
  if (kind !== undefined) {
    const { json, rows } = (await import("./state-info.ts")).describeStateSource(name, kind);
    if (options.json) printJsonLine(json);
    else printRows(rows);
    return;
  }
  const { machine, title, format, image, sha1, details, evidence } = await openRom(name, options);
  if (options.json) {
    printJsonLine({ machine: machine.id, title, format, size: image.length, sha1, details, evidence });
    return;
  }
  printRows({
    File: name,
    Machine: `${machine.name} (${machine.id})`,
    Title: title,
    Format: format,
    Size: describeSize(image.length),
    "SHA-1": sha1,
    ...details,
  });
  print("\nHow that was decided:");
  for (const sentence of evidence) print(`  ${sentence}`);
}

function printRows(values: Readonly<Record<string, string | undefined>>): void {
  const rows = Object.entries(values).filter(([, value]) => value !== undefined);
  const labelWidth = Math.max(...rows.map(([label]) => label.length));
  for (const [label, value] of rows) print(`${label.padEnd(labelWidth)}  ${value}`);
}
