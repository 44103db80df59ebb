import { describeProblem, type Problem } from "../problem.ts";

/** Moves a running card's changes into storage, whole and one at a time. */
export class CardKeeper {
  private unwritten: Uint8Array | undefined;
  private failing = false;
  private working: Promise<void> = Promise.resolve();

  constructor(
    private readonly takeChanged: () => Promise<Uint8Array | undefined>,
    private readonly store: (packed: Uint8Array) => Promise<void>,
    private readonly report: (problem: Problem) => void,
  ) {}

  /** What could not be written is reported once, and tried again at the next call. */
  keep(): Promise<void> {
    this.working = this.working.then(() => this.write());
    return this.working;
  }

  private async write(): Promise<void> {
    // A worker that has failed has said so already.
    this.unwritten = (await this.takeChanged().catch(() => undefined)) ?? this.unwritten;
    if (this.unwritten === undefined) return;
    try {
      await this.store(this.unwritten);
      this.unwritten = undefined;
      this.failing = false;
    } catch (error) {
      if (!this.failing) this.report(describeProblem(error));
      this.failing = true;
    }
  }
}
