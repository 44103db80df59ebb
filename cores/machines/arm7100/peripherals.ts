import type { Scheduler } from "../../kit/scheduler.ts";
import type { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import { Buzzer } from "./buzzer.ts";
import { CodecInterface, type CodecWiring } from "./codec.ts";
import { Interrupts, Source } from "./interrupts.ts";
import { Oscillator } from "./oscillator.ts";
import type { LcdController } from "./picture.ts";
import { Ports, type PortWiring } from "./ports.ts";
import { Power } from "./power.ts";
import { RealTimeClock } from "./real-time-clock.ts";
import type { Device, Register } from "./register-file.ts";
import { Timer } from "./timer.ts";
import type { Uart, UartWiring } from "./uart.ts";

/** The inputs of the CPU that the rest of the chip drives. */
export interface CpuInputs {
  setIrq(active: boolean): void;
  setFiq(active: boolean): void;
  halt(): void;
  setStopped(stopped: boolean): void;
  reset(): void;
}

/** All that a chip is connected to. A chip's constructor calls none of it. */
export interface ChipWiring {
  readonly scheduler: Scheduler;
  readonly ticksPerSecond: number;
  readonly cpu: CpuInputs;
  readonly ports: PortWiring;
  readonly codec: CodecWiring;
  readonly cable: UartWiring;
  beforeBuzzerChange(): void;
  /** A system reset, which the board passes to its parts and to the chip. */
  resetSystem(): void;
}

/** A chip as its board sees it. */
export interface Chip extends Stateful {
  readonly peripherals: Peripherals;
  readonly registers: Device;
  readonly lcd: LcdController;
  /** The UART behind the serial socket. */
  readonly uart: Uart;
  readonly signals: readonly Signal[];
  reset(): void;
}

/** The peripherals that the ARM7100 and its successor in the 5mx share, behind different registers. */
export class Peripherals implements Stateful {
  readonly oscillator: Oscillator;
  readonly interrupts: Interrupts;
  readonly power: Power;
  readonly rtc: RealTimeClock;
  readonly timer1: Timer;
  readonly timer2: Timer;
  readonly buzzer: Buzzer;
  readonly codec: CodecInterface;
  readonly ports: Ports;
  readonly signals: readonly Signal[];

  constructor(wiring: ChipWiring, sourceNames: readonly string[]) {
    const { scheduler, ticksPerSecond, cpu } = wiring;
    const oscillator = new Oscillator(scheduler, ticksPerSecond);
    const interrupts = new Interrupts(scheduler.clock, sourceNames, (irq, fiq) => {
      cpu.setIrq(irq);
      cpu.setFiq(fiq);
      this.power.wakeOnInterrupt();
    });
    const beforeBuzzerChange = (): void => wiring.beforeBuzzerChange();

    this.oscillator = oscillator;
    this.interrupts = interrupts;
    this.power = new Power(scheduler, oscillator, interrupts, {
      halt: () => cpu.halt(),
      setStandby: (standby) => {
        beforeBuzzerChange();
        cpu.setStopped(standby);
      },
      resetSystem: () => wiring.resetSystem(),
    });
    this.rtc = new RealTimeClock(scheduler, ticksPerSecond, interrupts);
    this.timer1 = new Timer("timer1", oscillator, interrupts, Source.tc1oi, beforeBuzzerChange);
    this.timer2 = new Timer("timer2", oscillator, interrupts, Source.tc2oi);
    this.buzzer = new Buzzer(oscillator, this.timer1, beforeBuzzerChange);
    this.codec = new CodecInterface(oscillator, interrupts, wiring.codec);
    this.ports = new Ports(scheduler.clock, wiring.ports);
    this.signals = [...interrupts.signals, ...this.power.signals, ...this.ports.signals];
  }

  /** A location that clears an interrupt when anything is written to it. */
  endOfInterrupt(source: number): Register {
    return { write: () => this.interrupts.set(source, false) };
  }

  get codecData(): Register {
    const { receiveFifo, transmitFifo } = this.codec;
    return {
      read: () => receiveFifo.next,
      afterRead: () => receiveFifo.pop(),
      write: (value) => transmitFifo.push(value),
    };
  }

  get clearStartFlags(): Register {
    return {
      write: () => {
        this.power.startFlags = 0;
      },
    };
  }

  /** The clock and its alarm are left alone. */
  reset(): void {
    this.interrupts.reset();
    this.buzzer.setControl(0);
    this.timer1.reset();
    this.timer2.reset();
    this.codec.reset();
    this.ports.reset();
  }

  describeState(state: StateVisitor): void {
    state.part("oscillator", this.oscillator);
    state.part("interrupts", this.interrupts);
    state.part("power", this.power);
    state.part("rtc", this.rtc);
    state.part("timer1", this.timer1);
    state.part("timer2", this.timer2);
    state.part("buzzer", this.buzzer);
    state.part("codec", this.codec);
    state.part("ports", this.ports);
  }
}
