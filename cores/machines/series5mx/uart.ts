import type { Clock } from "../../kit/clock.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Oscillator } from "../arm7100/oscillator.ts";
import type { Register } from "../arm7100/register-file.ts";
import { Uart, type UartWiring } from "../arm7100/uart.ts";
import { UartOffset } from "./offsets.ts";

const ENABLE = 0x01;
const CONTROL_BITS = 3;
const CAUSE_BITS = 3;
const FIFO_FLAGS_SHIFT = 4;

/** One of the 5mx's two UARTs: the ARM7100's, with its three interrupts behind a mask of its own. */
export class WindermereUart implements Stateful {
  readonly uart: Uart;
  private control = 0;
  private mask = 0;

  constructor(
    suffix: string,
    clock: Clock,
    oscillator: Oscillator,
    wiring: UartWiring,
    private readonly setInterrupt: (active: boolean) => void,
  ) {
    this.uart = new Uart(suffix, clock, oscillator, wiring, () => this.updateInterrupt());
  }

  registersAt(base: number): Record<number, Register> {
    const { uart } = this;
    const { format } = uart;
    return {
      [base + UartOffset.data]: {
        read: () => uart.data,
        afterRead: () => uart.takeData(),
        write: (value) => uart.send(value),
      },
      [base + UartOffset.format]: {
        read: () => format.flags,
        write: (value) => uart.setFormat(format.divisor, value),
      },
      [base + UartOffset.divisor]: {
        read: () => format.divisor,
        write: (value) => uart.setFormat(value, format.flags),
      },
      [base + UartOffset.control]: { read: () => this.control, write: (value) => this.setControl(value) },
      [base + UartOffset.flags]: { read: () => uart.lineFlags | (uart.fifoFlags << FIFO_FLAGS_SHIFT) },
      [base + UartOffset.causes]: { read: () => this.causes, write: () => uart.acknowledgeModem() },
      [base + UartOffset.mask]: { read: () => this.mask, write: (value) => this.setMask(value) },
      [base + UartOffset.requests]: { read: () => this.causes & this.mask },
    };
  }

  reset(): void {
    this.control = 0;
    this.mask = 0;
    this.uart.reset();
  }

  describeState(state: StateVisitor): void {
    this.control = state.uint("control", CONTROL_BITS, this.control);
    this.mask = state.uint("mask", CAUSE_BITS, this.mask);
    this.uart.describeState(state);
  }

  private get causes(): number {
    const { receiveInterrupt, transmitInterrupt, modemInterrupt } = this.uart;
    return Number(receiveInterrupt) | (Number(transmitInterrupt) << 1) | (Number(modemInterrupt) << 2);
  }

  private setControl(value: number): void {
    this.control = value & ((1 << CONTROL_BITS) - 1);
    // Bit 1 is named for infrared, but the Pro's boot loader uses the cable with it set and with it clear.
    this.uart.setMode((value & ENABLE) !== 0, false);
  }

  private setMask(value: number): void {
    this.mask = value & ((1 << CAUSE_BITS) - 1);
    this.updateInterrupt();
  }

  private updateInterrupt(): void {
    this.setInterrupt((this.causes & this.mask) !== 0);
  }
}
