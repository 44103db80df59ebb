import { PAGE_OFFSET_MASK } from "../bus.ts";
import type { Marks } from "../code-watch.ts";
import { type Memory, MISS, PRIVILEGED_ONLY } from "../memory.ts";
import { type ArmOperation, readCode } from "./decode.ts";
import { addressOf } from "./keys.ts";

/** The instructions that a region has from one virtual page. */
class PageCheck {
  readonly operations: ArmOperation[] = [];
  /** Where they were last found to be, and the marks that have watched them there since. */
  private location = MISS;
  private marks: Marks | undefined;

  constructor(private readonly address: number) {}

  holds(memory: Memory): boolean {
    const location = memory.code.watchMapping(this.address);
    if (location === MISS) return false;
    const page = location & ~PRIVILEGED_ONLY;
    if (location === this.location && memory.code.marksOf(page) === this.marks) return true;

    const privilegedOnly = location !== page;
    const isSame = (operation: ArmOperation): boolean =>
      operation.privilegedOnly === privilegedOnly && operation.code === readCode(memory, page, operation.key);
    if (!this.operations.every(isSame)) return false;
    const offsets = this.operations.map(({ key }) => addressOf(key) & PAGE_OFFSET_MASK);
    this.marks = memory.code.watchWords(page, offsets);
    this.location = location;
    return true;
  }
}

/** Whether a fetch would still give these instructions. If so, memory reports any change from then on. */
export function regionCheck(memory: Memory, operations: readonly ArmOperation[]): () => boolean {
  const byAddress = new Map<number, PageCheck>();
  for (const operation of operations) {
    const address = operation.key & ~PAGE_OFFSET_MASK;
    const page = byAddress.get(address) ?? new PageCheck(address);
    byAddress.set(address, page);
    page.operations.push(operation);
  }
  const pages = [...byAddress.values()];
  return () => pages.every((page) => page.holds(memory));
}
