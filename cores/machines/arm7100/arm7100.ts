import type { Signal } from "../../kit/signal.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { Source } from "./interrupts.ts";
import { Lcd } from "./lcd.ts";
import { type Chip, type ChipWiring, Peripherals } from "./peripherals.ts";
import type { Port } from "./ports.ts";
import { field, type Register, RegisterFile } from "./register-file.ts";
import { Settings } from "./settings.ts";
import { type Converter, SyncIo } from "./syncio.ts";
import type { Timer } from "./timer.ts";
import { Uart } from "./uart.ts";

export const ARM7100_HZ = 18_432_000;

/** Offsets from 0x80000000. The first two words hold ports A to D, a byte each. */
const Offset = {
  PADR: 0x000,
  PADDR: 0x040,
  PEDR: 0x080,
  PEDDR: 0x0c0,
  SYSCON: 0x100,
  SYSFLG: 0x140,
  MEMCFG1: 0x180,
  MEMCFG2: 0x1c0,
  DRFPR: 0x200,
  INTSR: 0x240,
  INTMR: 0x280,
  LCDCON: 0x2c0,
  TC1D: 0x300,
  TC2D: 0x340,
  RTCDR: 0x380,
  RTCMR: 0x3c0,
  PMPCON: 0x400,
  CODR: 0x440,
  UARTDR: 0x480,
  UBRLCR: 0x4c0,
  SYNCIO: 0x500,
  PALLSW: 0x540,
  PALMSW: 0x580,
  STFCLR: 0x5c0,
  BLEOI: 0x600,
  MCEOI: 0x640,
  TEOI: 0x680,
  TC1EOI: 0x6c0,
  TC2EOI: 0x700,
  RTCEOI: 0x740,
  UMSEOI: 0x780,
  COEOI: 0x7c0,
  HALT: 0x800,
  STDBY: 0x840,
} as const;

/** Address bits 5:2 are not decoded. */
const REGISTER_SPACING = 0x40;

/** The lowest bit of each field. DBGEN (11), EXCKEN (18) and IRTXM (20) only read back. */
const Syscon = {
  TC1M: 4,
  TC1S: 5,
  TC2M: 6,
  TC2S: 7,
  UARTEN: 8,
  BZTOG: 9,
  LCDEN: 12,
  CDENTX: 13,
  SIREN: 15,
  ADCKSEL: 16,
  WAKEDIS: 19,
} as const;
const SYSCON_BITS = 21;

/** The lowest bit of each group of flags. DID, BOOT8BIT and VERID read 0. */
const Sysflg = { CTS: 8, NBFLG: 12, RTCDIV: 16, URXFE: 22, CRXFE: 24, SSIBUSY: 26 } as const;

const UBRLCR_FLAGS_SHIFT = 12;

/** The ARM7100 (Cirrus CL-PS7110) around its CPU: the peripherals and their registers. */
export class Arm7100 implements Chip {
  readonly peripherals: Peripherals;
  readonly registers: RegisterFile;
  readonly lcd = new Lcd();
  readonly uart: Uart;
  readonly signals: readonly Signal[];
  private syscon = 0;
  private readonly syncio: SyncIo;
  private readonly settings = new Settings({ memcfg1: 32, memcfg2: 32, drfpr: 8, pmpcon: 12 });

  constructor(wiring: ChipWiring, converter: Converter) {
    this.peripherals = new Peripherals(wiring, Object.keys(Source));
    const { oscillator, interrupts } = this.peripherals;
    this.uart = new Uart("", wiring.scheduler.clock, oscillator, wiring.cable, () => {
      interrupts.set(Source.utxint, this.uart.transmitInterrupt);
      interrupts.set(Source.urxint, this.uart.receiveInterrupt);
      interrupts.set(Source.umsint, this.uart.modemInterrupt);
    });
    this.syncio = new SyncIo(oscillator, interrupts, converter);
    this.signals = [...this.peripherals.signals, ...this.uart.signals];
    this.registers = new RegisterFile(this.listRegisters(), REGISTER_SPACING);
  }

  reset(): void {
    this.peripherals.reset();
    this.uart.reset();
    this.syncio.reset();
    this.lcd.reset();
    this.settings.reset("drfpr");
    this.writeSyscon(0);
  }

  describeState(state: StateVisitor): void {
    this.peripherals.describeState(state);
    this.syscon = state.uint("syscon", SYSCON_BITS, this.syscon);
    state.part("settings", this.settings);
    state.part("lcd", this.lcd);
    state.part("uart", this.uart);
    state.part("syncio", this.syncio);
  }

  private listRegisters(): Record<number, Register> {
    const { peripherals, settings, lcd, uart, syncio } = this;
    const { interrupts, power, rtc, timer1, timer2, ports } = peripherals;
    const wide = [ports.a, ports.b, ports.c, ports.d];
    return {
      [Offset.PADR]: portData(wide),
      [Offset.PADDR]: portDirections(wide),
      [Offset.PEDR]: portData([ports.e]),
      [Offset.PEDDR]: portDirections([ports.e]),
      [Offset.SYSCON]: { read: () => this.syscon, write: (value) => this.writeSyscon(value) },
      [Offset.SYSFLG]: { read: () => this.sysflg },
      [Offset.MEMCFG1]: settings.register("memcfg1"),
      [Offset.MEMCFG2]: settings.register("memcfg2"),
      [Offset.DRFPR]: settings.register("drfpr"),
      [Offset.INTSR]: { read: () => interrupts.status },
      [Offset.INTMR]: { read: () => interrupts.mask, write: (value) => interrupts.setMask(value) },
      [Offset.LCDCON]: field(lcd, "control"),
      [Offset.TC1D]: timerData(timer1),
      [Offset.TC2D]: timerData(timer2),
      [Offset.RTCDR]: field(rtc, "seconds"),
      [Offset.RTCMR]: field(rtc, "match"),
      [Offset.PMPCON]: settings.register("pmpcon"),
      [Offset.CODR]: peripherals.codecData,
      [Offset.UARTDR]: {
        read: () => uart.data,
        afterRead: () => uart.takeData(),
        write: (value) => uart.send(value),
      },
      [Offset.UBRLCR]: {
        read: () => uart.format.divisor | (uart.format.flags << UBRLCR_FLAGS_SHIFT),
        write: (value) => uart.setFormat(value, value >>> UBRLCR_FLAGS_SHIFT),
      },
      [Offset.SYNCIO]: {
        read: () => syncio.answer,
        afterRead: () => syncio.acknowledge(),
        write: (value) => syncio.write(value, (this.syscon >> Syscon.ADCKSEL) & 3),
        held: () => 0,
      },
      [Offset.PALLSW]: field(lcd, "paletteLow"),
      [Offset.PALMSW]: field(lcd, "paletteHigh"),
      [Offset.STFCLR]: peripherals.clearStartFlags,
      [Offset.BLEOI]: peripherals.endOfInterrupt(Source.blint),
      [Offset.MCEOI]: peripherals.endOfInterrupt(Source.mcint),
      [Offset.TEOI]: { write: () => rtc.acknowledgeTick() },
      [Offset.TC1EOI]: { write: () => timer1.acknowledge() },
      [Offset.TC2EOI]: { write: () => timer2.acknowledge() },
      [Offset.RTCEOI]: peripherals.endOfInterrupt(Source.rtcmi),
      [Offset.UMSEOI]: { write: () => uart.acknowledgeModem() },
      [Offset.COEOI]: peripherals.endOfInterrupt(Source.csint),
      [Offset.HALT]: { write: () => power.enterIdle() },
      [Offset.STDBY]: { write: () => power.enterStandby() },
    };
  }

  private get sysflg(): number {
    const { power, rtc, codec } = this.peripherals;
    return (
      power.pinFlags |
      (this.uart.lineFlags << Sysflg.CTS) |
      (power.startFlags << Sysflg.NBFLG) |
      (rtc.divider << Sysflg.RTCDIV) |
      (this.uart.fifoFlags << Sysflg.URXFE) |
      (codec.flags << Sysflg.CRXFE) |
      (Number(this.syncio.busy) << Sysflg.SSIBUSY)
    );
  }

  private writeSyscon(value: number): void {
    const { ports, timer1, timer2, buzzer, codec, power } = this.peripherals;
    this.syscon = value & ((1 << SYSCON_BITS) - 1);
    ports.setScan(value);
    timer1.configure({ enabled: true, periodic: this.isSet(Syscon.TC1M), fast: this.isSet(Syscon.TC1S) });
    timer2.configure({ enabled: true, periodic: this.isSet(Syscon.TC2M), fast: this.isSet(Syscon.TC2S) });
    buzzer.setControl(value >> Syscon.BZTOG);
    codec.setControl(value >> Syscon.CDENTX);
    this.uart.setMode(this.isSet(Syscon.UARTEN), this.isSet(Syscon.SIREN));
    this.lcd.enabled = this.isSet(Syscon.LCDEN);
    power.wakeDisabled = this.isSet(Syscon.WAKEDIS);
  }

  private isSet(sysconBit: number): boolean {
    return ((this.syscon >> sysconBit) & 1) !== 0;
  }
}

function timerData(timer: Timer): Register {
  return { read: () => timer.count, write: (value) => timer.load(value), held: () => timer.reload };
}

function packBytes(ports: readonly Port[], key: "levels" | "data" | "direction"): number {
  let word = 0;
  for (let lane = 0; lane < ports.length; lane++) word |= ports[lane][key] << (lane * 8);
  return word;
}

function portData(ports: readonly Port[]): Register {
  return {
    read: () => packBytes(ports, "levels"),
    held: () => packBytes(ports, "data"),
    write: (word) => {
      for (let lane = 0; lane < ports.length; lane++) ports[lane].setData(word >>> (lane * 8));
    },
  };
}

function portDirections(ports: readonly Port[]): Register {
  return {
    read: () => packBytes(ports, "direction"),
    write: (word) => {
      for (let lane = 0; lane < ports.length; lane++) ports[lane].setDirection(word >>> (lane * 8));
    },
  };
}
