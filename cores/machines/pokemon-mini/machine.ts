import { S1C88 } from "../../cpu/s1c88/cpu.ts";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import type { Display } from "../../kit/display.ts";
import type { GraphicsSheet } from "../../kit/graphics.ts";
import type { Layout } from "../../kit/layout.ts";
import type { AddressSpace, Input, Machine } from "../../kit/machine.ts";
import { Scheduler } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Speaker } from "../../kit/speaker.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import {
  ADDRESS_SPACE_SIZE,
  BIOS_SIZE,
  Bus,
  CARTRIDGE_START,
  cartridgeSize,
  RAM_SIZE,
  RAM_START,
} from "./bus.ts";
import { ClockTimer } from "./clock-timer.ts";
import { POKEMON_MINI } from "./description.ts";
import { EdgeInputs, type EdgeInputsLayout } from "./edge-inputs.ts";
import { EEPROM_SIZE, Eeprom } from "./eeprom.ts";
import { drawGraphics } from "./graphics.ts";
import { Interrupts, Source } from "./interrupts.ts";
import { IoMap } from "./io-map.ts";
import { describeLayout } from "./layout.ts";
import { LCD_RAM_SIZE, LcdController } from "./lcd-controller.ts";
import { Oscillators, TICKS_PER_CYCLE } from "./oscillators.ts";
import { Painter } from "./painter.ts";
import { Panel } from "./panel.ts";
import { Port } from "./port.ts";
import { Renderer } from "./renderer.ts";
import { SecondsCounter } from "./seconds-counter.ts";
import { Sound } from "./sound.ts";
import { storeDate } from "./stored-date.ts";
import { CLOCK_AND_POWER, CONTRAST_AND_BUS, SystemRegisters } from "./system-registers.ts";
import { Timer, type TimerSources } from "./timer.ts";
import { addTimerRegisters } from "./timer-registers.ts";

const KEY_NAMES = ["a", "b", "c", "up", "down", "left", "right", "power"];
/** A pressed key reads 0. */
const KEYS: EdgeInputsLayout = {
  pinNames: KEY_NAMES.map((name) => `key-${name}`),
  edgeAddress: 0x2050,
  levelAddress: 0x2052,
  restingLevels: 0xff,
  firstSource: Source.KeyA,
};
const SLOT: EdgeInputsLayout = {
  pinNames: ["cartridge-irq", "no-cartridge"],
  edgeAddress: 0x2051,
  levelAddress: 0x2053,
  restingLevels: 0,
  firstSource: Source.CartridgePin,
};
const NO_CARTRIDGE_PIN = 1;
const TIMER_SOURCES: readonly TimerSources[] = [
  { low: Source.Timer1Low, high: Source.Timer1High },
  { low: Source.Timer2Low, high: Source.Timer2High },
  { high: Source.Timer3High, pivot: Source.Timer3Pivot },
];

// The BIOS's conventions, which setting the date has to follow.
const SOFT_RESET_VECTOR = 0x02;
const COLD_START_CONTRAST = 0x7c;
const DATE_IS_SET = 0x02;

export class PokemonMini implements Machine {
  readonly description = POKEMON_MINI;
  readonly scheduler: Scheduler;
  readonly processor: S1C88;
  readonly display: Display;
  readonly speaker: Speaker;
  readonly spaces: readonly AddressSpace[];
  readonly layout: Layout;
  readonly signals: readonly Signal[];
  readonly battery: Uint8Array;

  private readonly io = new IoMap();
  private readonly bus: Bus;
  private readonly oscillators: Oscillators;
  private readonly timers: readonly Timer[];
  private readonly clockTimer: ClockTimer;
  private readonly seconds: SecondsCounter;
  private readonly lcd: LcdController;
  private readonly renderer: Renderer;
  private readonly keys: EdgeInputs;
  private readonly port: Port;
  private readonly haltSignal = new Signal("halt", () => Number(this.processor.halted));
  private readonly parts: readonly [string, Stateful][];

  constructor(bios: Uint8Array, image: Uint8Array) {
    const { io } = this;
    const arena = new Arena(BIOS_SIZE + RAM_SIZE + cartridgeSize(image) + LCD_RAM_SIZE + EEPROM_SIZE);
    const clock = new Clock(arena);
    const scheduler = new Scheduler(clock);
    const oscillators = new Oscillators(clock);
    const panel = new Panel();
    const lcd = new LcdController(io, arena, panel);
    const bus = new Bus(arena, io, bios, image, lcd.ports);
    const cpu = new S1C88(bus, arena, clock, TICKS_PER_CYCLE);
    const interrupts = new Interrupts(io, cpu, clock);
    const system = new SystemRegisters(io, clock);
    const timers = TIMER_SOURCES.map(
      (sources, index) => new Timer(`timer${index + 1}`, sources, scheduler, oscillators, interrupts),
    );
    const [timer1, timer2, timer3] = timers;
    const sound = new Sound(io, clock, oscillators, timer3);
    const painter = new Painter(arena, bus);
    const eeprom = new Eeprom(arena);
    const slot = new EdgeInputs(io, clock, interrupts, SLOT);
    this.keys = new EdgeInputs(io, clock, interrupts, KEYS);
    this.port = new Port(io, clock, interrupts, eeprom);
    this.seconds = new SecondsCounter(io, oscillators);
    this.clockTimer = new ClockTimer(io, scheduler, oscillators, interrupts);
    this.renderer = new Renderer(io, scheduler, {
      cpu,
      oscillators,
      interrupts,
      painter,
      lcd,
      frameBuffer: bus.ram,
    });

    addTimerRegisters(io, timers, (timer) => {
      if (timer === timer3) sound.catchUp();
    });
    interrupts.onCleared = (flags) => {
      for (const timer of timers) if (flags & timer.flags) timer.schedule();
    };
    slot.onChange = () => {
      bus.setCartridgePresent(slot.level(NO_CARTRIDGE_PIN) === 0);
      cpu.compiler?.invalidate();
    };
    cpu.onHaltChange = () => this.followHalt();

    this.scheduler = scheduler;
    this.processor = cpu;
    this.bus = bus;
    this.oscillators = oscillators;
    this.timers = timers;
    this.lcd = lcd;
    this.display = panel.display;
    this.speaker = sound.speaker;
    this.battery = eeprom.bytes;
    this.layout = describeLayout(image);
    this.spaces = describeSpaces(bus, cpu, eeprom.bytes);
    this.signals = [
      ...this.keys.signals,
      ...this.port.signals,
      ...slot.signals,
      this.speaker.signal,
      interrupts.request,
      this.haltSignal,
      this.renderer.stallSignal,
      this.renderer.refreshSignal,
      system.batterySignal,
    ];
    // Time comes first: the parts after it rebuild their caches from it.
    this.parts = Object.entries({
      scheduler,
      oscillators,
      cpu,
      interrupts,
      system,
      seconds: this.seconds,
      clockTimer: this.clockTimer,
      timer1,
      timer2,
      timer3,
      sound,
      renderer: this.renderer,
      lcd,
      panel,
      keys: this.keys,
      slot,
      port: this.port,
      eeprom,
    });
    cpu.reset();
  }

  graphics(): GraphicsSheet[] {
    const [memory] = this.spaces;
    return drawGraphics((address) => memory.peek(address % memory.size), this.renderer.setup);
  }

  get cycles(): number {
    return Math.floor(this.oscillators.now / TICKS_PER_CYCLE);
  }

  apply(input: Input): void {
    if (input.kind === "key") this.setKey(input.key, input.down);
    else if (input.kind === "signal")
      this.signals.find(({ name }) => name === input.signal)?.drive?.(input.level);
    else if (input.kind === "date") this.setDate(input.secondsSince2000);
    else if (input.kind === "reset") this.reset();
  }

  describeState(state: StateVisitor): void {
    for (const [name, part] of this.parts) state.part(name, part);
    state.memory("ram", this.bus.ram);
  }

  private setKey(name: string, down: boolean): void {
    if (name === "shock") this.port.setShaken(down);
    else if (KEY_NAMES.includes(name)) this.keys.drive(KEY_NAMES.indexOf(name), down ? 0 : 1);
  }

  private reset(): void {
    this.processor.reset();
    this.io.reset();
    this.lcd.reset();
    this.renderer.releaseBus(this.scheduler.clock.now);
  }

  /** A cold start would mark the date as unset, so a machine about to make one starts through a soft reset. */
  private setDate(secondsSince2000: number): void {
    const { bus, processor } = this;
    const coldStart = bus.peek(0) | (bus.peek(1) << 8);
    if (processor.codeAddress === coldStart) {
      bus.write(CONTRAST_AND_BUS, COLD_START_CONTRAST);
      processor.reset(SOFT_RESET_VECTOR);
    }
    this.seconds.start();
    storeDate(this.battery, secondsSince2000, this.seconds.count);
    bus.write(CLOCK_AND_POWER, bus.peek(CLOCK_AND_POWER) | DATE_IS_SET);
  }

  /** SLP stops both oscillators, and with them every counter. */
  private followHalt(): void {
    const now = this.scheduler.clock.now;
    this.haltSignal.update(now);
    const running = !this.processor.sleeping;
    if (running === this.oscillators.running) return;
    this.speaker.catchUp(now);
    this.oscillators.setRunning(running);
    for (const counter of [...this.timers, this.clockTimer, this.renderer]) counter.schedule();
  }
}

function describeSpaces(bus: Bus, cpu: S1C88, eeprom: Uint8Array): AddressSpace[] {
  return [
    {
      name: "memory",
      size: ADDRESS_SPACE_SIZE,
      cellBits: 8,
      peek: (address) => bus.peek(address),
      poke: (address, value) => {
        bus.poke(address, value);
        // Compiled code in RAM checks itself.
        if (address < RAM_START || address >= CARTRIDGE_START) cpu.compiler?.invalidate();
      },
    },
    {
      name: "eeprom",
      size: EEPROM_SIZE,
      cellBits: 8,
      peek: (address) => eeprom[address],
      poke: (address, value) => {
        eeprom[address] = value;
      },
    },
  ];
}
