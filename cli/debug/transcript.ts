import type { GrowingFiles } from "./session.ts";

/** A file that lines are added to, which can be switched off and on again: db62's log and record. */
export class Transcript {
  path: string | undefined;
  on = false;

  constructor(private readonly files: GrowingFiles) {}

  open(path: string): void {
    this.files.begin(path);
    this.path = path;
    this.on = true;
  }

  add(line: string): void {
    if (this.on && this.path !== undefined) this.files.append(this.path, `${line}\n`);
  }
}
