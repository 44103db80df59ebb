import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { ArmModel } from "./model.ts";

/** Bits of the control register. The cache and write buffer bits are kept and have no effect. */
export const MMU_ENABLED = 1 << 0;
export const ALIGNMENT_CHECKED = 1 << 1;
export const PROGRAM_32_BIT = 1 << 4;
/** Kept, with no effect: the ARM710a has no address exception, and eCos reaches its registers without it. */
export const DATA_32_BIT = 1 << 5;
export const BIG_ENDIAN = 1 << 7;
export const SYSTEM_PROTECTION = 1 << 8;
export const ROM_PROTECTION = 1 << 9;
export const HIGH_VECTORS = 1 << 13;

const CONTROL_BITS_V3 = 0x03ff;
const CONTROL_BITS_V4 = CONTROL_BITS_V3 | HIGH_VECTORS;
/** ARMv4T has only 32-bit program and data space, and late aborts. */
const CONTROL_FIXED_V4 = 0x70;
const TABLE_BASE_MASK = ~0x3fff;
const FAULT_STATUS_MASK = 0xff;
const PROCESS_ID_MASK = ~0x01ffffff;
const TRACE_ID_OPCODE = 1;

const enum Register {
  Id = 0,
  Control = 1,
  TableBase = 2,
  Domains = 3,
  FaultStatus = 5,
  FaultAddress = 6,
  Cache = 7,
  Tlb = 8,
  ProcessId = 13,
  Test = 15,
}

/** Coprocessor 15's registers, as signed words. */
export class SystemControl implements Stateful {
  control = 0;
  tableBase = 0;
  domains = 0;
  faultStatus = 0;
  faultAddress = 0;
  processId = 0;
  private traceId = 0;
  private readonly v4: boolean;

  constructor(private readonly model: ArmModel) {
    this.v4 = model.architecture === 4;
  }

  reset(): void {
    this.setControl(0);
    this.processId = 0;
  }

  /** An access to any other register takes the undefined instruction trap. */
  has(register: number): boolean {
    if (register <= Register.Cache) return true;
    return (
      this.v4 && (register === Register.Tlb || register === Register.ProcessId || register === Register.Test)
    );
  }

  /** Whether writing the register can change what an address leads to. */
  affectsMapping(register: number): boolean {
    return (register >= Register.Control && register <= Register.Domains) || register === Register.ProcessId;
  }

  /** Write-only and reserved registers have no defined value; they read as zero. */
  read(register: number, opcode: number): number {
    switch (register) {
      case Register.Id:
        return this.model.id;
      case Register.Control:
        return this.v4 ? this.control : 0;
      case Register.TableBase:
        return this.v4 ? this.tableBase : 0;
      case Register.Domains:
        return this.v4 ? this.domains : 0;
      case Register.FaultStatus:
        return this.faultStatus;
      case Register.FaultAddress:
        return this.faultAddress;
      case Register.ProcessId:
        return opcode === TRACE_ID_OPCODE ? this.traceId : this.processId;
      default:
        return 0;
    }
  }

  /**
   * Cache and TLB maintenance (c5 to c7 on ARMv3, c7 and c8 on ARMv4) has nothing to do: there is no cache,
   * and the TLB never holds a stale entry.
   */
  write(register: number, opcode: number, value: number): void {
    switch (register) {
      case Register.Control:
        this.setControl(value);
        break;
      case Register.TableBase:
        this.tableBase = value & TABLE_BASE_MASK;
        break;
      case Register.Domains:
        this.domains = value;
        break;
      case Register.FaultStatus:
        if (this.v4) this.faultStatus = value & FAULT_STATUS_MASK;
        break;
      case Register.FaultAddress:
        if (this.v4) this.faultAddress = value;
        break;
      case Register.ProcessId:
        if (opcode === TRACE_ID_OPCODE) this.traceId = value;
        else this.processId = value & PROCESS_ID_MASK;
        break;
    }
  }

  /** Moves an address in the lowest 32 MB into the present process's slot. */
  relocate(address: number): number {
    return (address & PROCESS_ID_MASK) === 0 ? address | this.processId : address;
  }

  describeState(state: StateVisitor): void {
    const word = (name: string, value: number): number => state.uint(name, 32, value >>> 0) | 0;
    this.setControl(state.uint("control", 14, this.control));
    this.tableBase = word("tableBase", this.tableBase) & TABLE_BASE_MASK;
    this.domains = word("domains", this.domains);
    this.faultStatus = state.uint("faultStatus", 8, this.faultStatus);
    this.faultAddress = word("faultAddress", this.faultAddress);
    if (!this.v4) return;
    this.processId = word("processId", this.processId) & PROCESS_ID_MASK;
    this.traceId = word("traceId", this.traceId);
  }

  private setControl(value: number): void {
    this.control = this.v4 ? (value & CONTROL_BITS_V4) | CONTROL_FIXED_V4 : value & CONTROL_BITS_V3;
  }
}
