import type { ArmBus } from "../../cpu/arm/bus.ts";
import type { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { Source } from "../arm7100/interrupts.ts";
import { type Chip, type ChipWiring, Peripherals } from "../arm7100/peripherals.ts";
import type { Port } from "../arm7100/ports.ts";
import { type Field, field, type Register, RegisterFile } from "../arm7100/register-file.ts";
import { Settings } from "../arm7100/settings.ts";
import type { Timer } from "../arm7100/timer.ts";
import type { Uart } from "../arm7100/uart.ts";
import type { Ads7843 } from "./ads7843.ts";
import { WindermereLcd } from "./lcd.ts";
import { Offset, TimerOffset } from "./offsets.ts";
import { SerialPort } from "./serial-port.ts";
import { WindermereUart } from "./uart.ts";

export const WINDERMERE_HZ = 36_864_000;

const UART1_SOURCE = 12;
const UART2_SOURCE = 13;
const SOURCE_NAMES = Object.keys(Source).toSpliced(UART1_SOURCE, 3, "uart1", "uart2", "lcdint");

const POWER_PINS_SHIFT = 6;
const START_FLAGS_SHIFT = 10;
const TIMER_FAST = 0x08;
const TIMER_PERIODIC = 0x40;
const TIMER_ENABLED = 0x80;

/** Reads 0 and takes any write, as in the emulators that run EPOC. */
const INERT: Register = {};

/** The 5mx's chip around its CPU. No data sheet is known: most peripherals are taken to be the ARM7100's. */
export class Windermere implements Chip {
  readonly peripherals: Peripherals;
  readonly registers: RegisterFile;
  readonly lcd: WindermereLcd;
  readonly uart: Uart;
  readonly signals: readonly Signal[];
  private readonly uart1: WindermereUart;
  private readonly uart2: WindermereUart;
  private readonly serialPort: SerialPort;
  private readonly settings = new Settings({
    memcfg1: 32,
    memcfg2: 32,
    dramcfg: 32,
    // The address of a second panel's frame. The Pro's boot loader keeps a pointer of its own there.
    lcdAddress2: 32,
    lcdTiming0: 32,
    lcdTiming1: 32,
    lcdTiming2: 32,
    // Bit 2 chooses between 18 and 36 MHz. Here the CPU always runs at 36.
    powerControl: 32,
    pumpControl: 32,
    serialControl0: 16,
    serialControl1: 16,
    lcdMultiplex: 8,
  });

  constructor(wiring: ChipWiring, bus: ArmBus, converter: Ads7843) {
    this.peripherals = new Peripherals(wiring, SOURCE_NAMES);
    const { oscillator, interrupts } = this.peripherals;
    const { clock } = wiring.scheduler;
    this.uart1 = new WindermereUart("1", clock, oscillator, wiring.cable, (active) =>
      interrupts.set(UART1_SOURCE, active),
    );
    this.uart2 = new WindermereUart("2", clock, oscillator, wiring.cable, (active) =>
      interrupts.set(UART2_SOURCE, active),
    );
    this.uart = this.uart2.uart;
    this.lcd = new WindermereLcd(bus);
    this.serialPort = new SerialPort(converter);
    this.signals = [...this.peripherals.signals, ...this.uart1.uart.signals, ...this.uart2.uart.signals];
    this.registers = new RegisterFile({ ...this.systemRegisters(), ...this.deviceRegisters() }, 4);
  }

  reset(): void {
    this.peripherals.reset();
    this.uart1.reset();
    this.uart2.reset();
    this.serialPort.reset();
    this.lcd.reset();
    this.settings.reset("dramcfg");
  }

  describeState(state: StateVisitor): void {
    this.peripherals.describeState(state);
    state.part("settings", this.settings);
    state.part("lcd", this.lcd);
    state.part("uart1", this.uart1);
    state.part("uart2", this.uart2);
    state.part("serialPort", this.serialPort);
  }

  private systemRegisters(): Record<number, Register> {
    const { peripherals, settings } = this;
    const { interrupts, power, rtc, timer1, timer2 } = peripherals;
    return {
      [Offset.MEMCFG1]: settings.register("memcfg1"),
      [Offset.MEMCFG2]: settings.register("memcfg2"),
      [Offset.DRAMCFG]: settings.register("dramcfg"),

      [Offset.PWRSR]: {
        read: () =>
          rtc.divider | (power.pinFlags << POWER_PINS_SHIFT) | (power.startFlags << START_FLAGS_SHIFT),
      },
      [Offset.PWRCNT]: settings.register("powerControl"),
      [Offset.HALT]: { write: () => power.enterIdle() },
      [Offset.STBY]: { write: () => power.enterStandby() },
      [Offset.BLEOI]: peripherals.endOfInterrupt(Source.blint),
      [Offset.MCEOI]: peripherals.endOfInterrupt(Source.mcint),
      [Offset.TEOI]: { write: () => rtc.acknowledgeTick() },
      [Offset.STFCLR]: peripherals.clearStartFlags,
      [Offset.E2EOI]: peripherals.endOfInterrupt(Source.eint2),

      [Offset.INTSR]: { read: () => interrupts.requests },
      [Offset.INTRSR]: { read: () => interrupts.status },
      [Offset.INTENS]: {
        read: () => interrupts.mask,
        write: (value) => interrupts.setMask(interrupts.mask | value),
      },
      [Offset.INTENC]: { write: (value) => interrupts.setMask(interrupts.mask & ~value) },
      [Offset.PUMPCON]: settings.register("pumpControl"),

      ...timerRegisters(Offset.TC1, timer1),
      ...timerRegisters(Offset.TC2, timer2),

      [Offset.RTCDRL]: halfOf(field(rtc, "seconds"), 0),
      [Offset.RTCDRU]: halfOf(field(rtc, "seconds"), 16),
      [Offset.RTCMRL]: halfOf(field(rtc, "match"), 0),
      [Offset.RTCMRU]: halfOf(field(rtc, "match"), 16),
      [Offset.RTCEOI]: peripherals.endOfInterrupt(Source.rtcmi),
    };
  }

  private deviceRegisters(): Record<number, Register> {
    const { peripherals, settings, lcd } = this;
    const { buzzer, codec, ports } = peripherals;
    return {
      [Offset.LCDCTL]: field(lcd, "control"),
      [Offset.LCDST]: INERT,
      [Offset.DBAR1]: field(lcd, "address"),
      [Offset.DBAR2]: settings.register("lcdAddress2"),
      [Offset.LCDT0]: settings.register("lcdTiming0"),
      [Offset.LCDT1]: settings.register("lcdTiming1"),
      [Offset.LCDT2]: settings.register("lcdTiming2"),

      ...this.uart1.registersAt(Offset.UART1),
      ...this.uart2.registersAt(Offset.UART2),

      [Offset.CODR]: peripherals.codecData,
      [Offset.CONFG]: { read: () => codec.control, write: (value) => codec.setControl(value) },
      [Offset.COLFG]: { read: () => codec.flags },
      [Offset.COEOI]: peripherals.endOfInterrupt(Source.csint),

      [Offset.SSCR0]: settings.register("serialControl0"),
      [Offset.SSCR1]: settings.register("serialControl1"),
      [Offset.SSDR]: this.serialPort.data,
      [Offset.SSSR]: INERT,

      [Offset.BZCONT]: { read: () => buzzer.control, write: (value) => buzzer.setControl(value) },

      ...portRegisters(Offset.PADR, Offset.PADDR, ports.a),
      ...portRegisters(Offset.PBDR, Offset.PBDDR, ports.b),
      ...portRegisters(Offset.PCDR, Offset.PCDDR, ports.c),
      ...portRegisters(Offset.PDDR, Offset.PDDDR, ports.d),
      ...portRegisters(Offset.PEDR, Offset.PEDDR, ports.e),
      [Offset.KSCAN]: { read: () => ports.scan, write: (value) => ports.setScan(value) },
      [Offset.LCDMUX]: settings.register("lcdMultiplex"),
    };
  }
}

function timerRegisters(base: number, timer: Timer): Record<number, Register> {
  return {
    [base + TimerOffset.load]: { read: () => timer.reload, write: (value) => timer.load(value) },
    [base + TimerOffset.value]: { read: () => timer.count },
    [base + TimerOffset.control]: {
      read: () =>
        (timer.enabled ? TIMER_ENABLED : 0) |
        (timer.periodic ? TIMER_PERIODIC : 0) |
        (timer.fast ? TIMER_FAST : 0),
      write: (value) =>
        timer.configure({
          enabled: (value & TIMER_ENABLED) !== 0,
          periodic: (value & TIMER_PERIODIC) !== 0,
          fast: (value & TIMER_FAST) !== 0,
        }),
    },
    [base + TimerOffset.acknowledge]: { write: () => timer.acknowledge() },
  };
}

function portRegisters(data: number, direction: number, port: Port): Record<number, Register> {
  return {
    [data]: { read: () => port.levels, held: () => port.data, write: (value) => port.setData(value) },
    [direction]: { read: () => port.direction, write: (value) => port.setDirection(value) },
  };
}

function halfOf({ read, write }: Field, shift: number): Register {
  return {
    read: () => (read() >>> shift) & 0xffff,
    write: (value) => write(((read() & ~(0xffff << shift)) | ((value & 0xffff) << shift)) >>> 0),
  };
}
