import { InputError } from "../../cores/kit/input-error.ts";
import type { Debugger } from "../debugger/debugger.ts";

/** By their numbers in the protocol. Software and hardware breakpoints are alike here, and change no memory. */
const KINDS = ["execute", "execute", "write", "read", "access"] as const;
const MAX_POINTS = 4096;

/** The breakpoints and watchpoints that GDB has set. Setting or clearing one twice does no harm. */
export class Points {
  private readonly ids = new Map<string, number>();

  constructor(private readonly debug: Debugger) {}

  /** Of a breakpoint, `length` is that of the instruction. */
  set(type: number, address: number, length: number): void {
    const key = [type, address, length].join();
    if (this.ids.has(key)) return;
    if (this.ids.size === MAX_POINTS) throw new InputError("There are too many breakpoints.");
    const kind = KINDS[type];
    const { id } = this.debug.breakpoints.add({ kind, at: address, length: kind === "execute" ? 1 : length });
    this.ids.set(key, id);
  }

  clear(type: number, address: number, length: number): void {
    const key = [type, address, length].join();
    const id = this.ids.get(key);
    if (id !== undefined) this.debug.breakpoints.remove(id);
    this.ids.delete(key);
  }

  clearAll(): void {
    for (const id of this.ids.values()) this.debug.breakpoints.remove(id);
    this.ids.clear();
  }
}
