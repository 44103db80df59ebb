export type StopListening = () => void;

/** Those who watch one output of a machine. Check `any` before doing work for them. */
export class Listeners<Listener> {
  /** Replaced, never changed in place, so that a listener may leave while being called. */
  all: readonly Listener[] = [];
  any = false;

  add(listener: Listener): StopListening {
    this.replace([...this.all, listener]);
    return () => this.replace(this.all.filter((other) => other !== listener));
  }

  /** Nobody hears anything until the returned function is called. Nobody may come or go meanwhile. */
  suspend(): () => void {
    const { all } = this;
    this.replace([]);
    return () => this.replace(all);
  }

  private replace(all: readonly Listener[]): void {
    this.all = all;
    this.any = all.length > 0;
  }
}
