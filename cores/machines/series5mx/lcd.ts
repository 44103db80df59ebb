import type { ArmBus } from "../../cpu/arm/bus.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { type LcdController, PALETTE_ENTRIES, type Picture } from "../arm7100/picture.ts";
import { SCREEN } from "../psion/panel.ts";

const ENABLE = 0x01;
const ENTRY_BYTES = 2;
const MAX_DEPTH_SHIFT = 2;

/** The 5mx's LCD controller. Its timing registers are undocumented, so the size and the rate are fixed. */
export class WindermereLcd implements LcdController, Stateful {
  control = 0;
  address = 0;

  constructor(private readonly bus: ArmBus) {}

  /** A frame begins with its palette, whose first entry also gives the depth in bits 13:12. */
  describePicture(picture: Picture): boolean {
    if (!(this.control & ENABLE)) return false;
    const start = this.address - (this.address % 4);
    for (let entry = 0; entry < PALETTE_ENTRIES; entry++) {
      picture.palette[entry] = this.bus.peek((start + entry * ENTRY_BYTES) >>> 0) & 0xf;
    }
    picture.depthShift = (this.bus.peek(start + 1) >> 4) & 3;
    picture.address = (start + PALETTE_ENTRIES * ENTRY_BYTES) >>> 0;
    picture.width = SCREEN.width;
    picture.lines = SCREEN.height;
    return picture.depthShift <= MAX_DEPTH_SHIFT;
  }

  reset(): void {
    this.control = 0;
    this.address = 0;
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", 32, this.control);
    this.address = state.uint("address", 32, this.address);
  }
}
