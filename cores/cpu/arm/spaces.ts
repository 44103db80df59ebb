import type { AddressSpace } from "../../kit/machine.ts";
import type { ArmBus } from "./bus.ts";
import { type Memory, peekWord } from "./memory.ts";
import { Mmu } from "./mmu.ts";
import type { ArmModel } from "./model.ts";
import type { SystemControl } from "./system-control.ts";

const SIZE = 2 ** 32;

export function physicalSpace(bus: ArmBus, memory: Memory): AddressSpace {
  return {
    name: "memory",
    size: SIZE,
    cellBits: 8,
    peek: (address) => bus.peek(address >>> 0),
    poke: (address, value) => {
      bus.poke(address >>> 0, value);
      memory.flush(); // It may have changed a descriptor, or code.
    },
  };
}

/** Ignores domains and permissions. An unmapped address reads as zero and drops writes. */
export function virtualSpace(model: ArmModel, cp15: SystemControl, physical: AddressSpace): AddressSpace {
  const mmu = new Mmu(model, cp15, (address) => peekWord(physical, address));
  return {
    name: "virtual",
    size: SIZE,
    cellBits: 8,
    peek: (address) => (mmu.locate(address | 0) ? physical.peek(mmu.physical) : 0),
    poke: (address, value) => {
      if (mmu.locate(address | 0)) physical.poke(mmu.physical, value);
    },
  };
}
