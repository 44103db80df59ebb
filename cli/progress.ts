const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal's standard error, for work that has taken over a second. */
export class Progress {
  private due = performance.now() + QUIET_MILLISECONDS;
  private shown = false;

  update(describe: () => string): void {
    const now = performance.now();
    if (now < this.due || !process.stderr.isTTY) return;
    process.stderr.write(CLEAR_LINE + describe());
    this.due = now + REDRAW_MILLISECONDS;
    this.shown = true;
  }

  /** Makes way for other output, until the next update. */
  clear(): void {
    if (!this.shown) return;
    process.stderr.write(CLEAR_LINE);
    this.shown = false;
    this.due = 0;
  }
}
