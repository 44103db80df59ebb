import { S1c6200 } from "../../cpu/s1c6200/cpu.ts";
import { Oscillator, TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";
import { PROGRAM_WORDS } from "../../cpu/s1c6200/registers.ts";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import type { MachineDescription } from "../../kit/description.ts";
import type { Display } from "../../kit/display.ts";
import type { Layout } from "../../kit/layout.ts";
import type { Listeners } from "../../kit/listeners.ts";
import type { AddressSpace, Input, Machine, SerialListener } from "../../kit/machine.ts";
import { Scheduler } from "../../kit/scheduler.ts";
import type { Signal } from "../../kit/signal.ts";
import { SILENCE, Speaker } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { Buzzer } from "./buzzer.ts";
import { CHIPS } from "./chips.ts";
import { ClockTimer } from "./clock-timer.ts";
import { DATA_NIBBLES, DataSpace, DISPLAY_START, IO_START } from "./data-space.ts";
import type { Button, Device } from "./device.ts";
import { OSC1_HZ } from "./divider.ts";
import { buildGlass } from "./glass.ts";
import { Interrupts } from "./interrupts.ts";
import { IoPorts, P_PINS } from "./io-ports.ts";
import { K_PINS, KeyInputs } from "./key-inputs.ts";
import { describeLayout } from "./layout.ts";
import { LcdDriver } from "./lcd-driver.ts";
import { Oscillators } from "./oscillators.ts";
import { OutputPorts, R_PINS } from "./output-ports.ts";
import { type Peripheral, pinMask } from "./peripheral.ts";
import { pinFunctions } from "./pin-functions.ts";
import { ProgrammableTimer } from "./programmable-timer.ts";
import { ResetCircuit } from "./reset-circuit.ts";
import { SerialPort } from "./serial-port.ts";
import { Stopwatch } from "./stopwatch.ts";
import { SupplyCheck } from "./supply-check.ts";
import { Watchdog } from "./watchdog.ts";

const DEFAULT_OSC3_HZ = 1_000_000;
/** Two fresh button cells. */
const DEFAULT_SUPPLY_VOLTS = 3.2;
/** NOP7, as in the gaps of a HEX pair. */
const BLANK_WORD = 0xfff;
const K03 = 3;
const P3_PINS = 0xf000;

/** An E0C6S46 or E0C6S48, wired as a device describes. */
export class E0c6s46 implements Machine {
  readonly description: MachineDescription;
  readonly scheduler: Scheduler;
  readonly processor: S1c6200;
  readonly display: Display;
  readonly speaker: Speaker;
  readonly spaces: readonly AddressSpace[];
  readonly layout: Layout;
  readonly signals: readonly Signal[];
  readonly serial: Listeners<SerialListener>;
  private readonly ram: Uint8Array;
  private readonly buttons: readonly Button[];
  private readonly oscillators: Oscillators;
  private readonly keys: KeyInputs;
  private readonly resetCircuit: ResetCircuit;
  private readonly outputs: OutputPorts;
  private readonly lcd: LcdDriver;
  private readonly data: DataSpace;
  private readonly clockTimer: ClockTimer;
  private readonly peripherals: Readonly<Record<string, Peripheral>>;

  constructor(device: Device, program: Uint16Array) {
    const chip = CHIPS[device.chip];
    const options = device.maskOptions ?? {};
    const arena = new Arena(PROGRAM_WORDS * Uint16Array.BYTES_PER_ELEMENT + DATA_NIBBLES);
    const clock = new Clock(arena);
    const scheduler = new Scheduler(clock);
    const glass = buildGlass(device);
    const released = 0xff & ~pinMask(K_PINS, options.restLow ?? []);
    const catchUpPins = (tick: number): void => this.outputs.catchUp(tick);

    const cells = arena.uint8(DATA_NIBBLES);
    this.ram = cells.subarray(0, chip.ramNibbles);
    const lcd = new LcdDriver(cells.subarray(DISPLAY_START, IO_START), scheduler, chip.segLines, glass, {
      p: () => ports.latches,
      r: () => outputs.latches,
    });
    const data = new DataSpace(cells, chip.ramNibbles, lcd, () => this.beforeChange(clock.now));
    const cpu = new S1c6200(arena, clock, data, new Oscillator(OSC1_HZ));
    cpu.program.fill(BLANK_WORD).set(program.subarray(0, chip.romWords));

    const interrupts = new Interrupts(clock, cpu);
    const oscillators = new Oscillators(scheduler, cpu, device.osc3Hz ?? DEFAULT_OSC3_HZ);
    const watchdog = new Watchdog(() => this.reset());
    const timer = new ProgrammableTimer(scheduler, interrupts, (released >> K03) & 1, catchUpPins);
    const resetCircuit = new ResetCircuit(scheduler, (1 << (options.resetKeys ?? 0)) - 1, (tick) =>
      this.reset(tick),
    );
    const keys = new KeyInputs(clock, interrupts, released, (levels) => {
      data.forgetRegisters();
      timer.setPin((levels >> K03) & 1);
      resetCircuit.setKeyLevels(levels);
    });
    const buzzer = new Buzzer(clock);
    const serial = new SerialPort(
      scheduler,
      interrupts,
      cpu,
      options.serialOrder === "low-first",
      catchUpPins,
    );
    const outputs: OutputPorts = new OutputPorts(
      clock,
      pinFunctions(options, { buzzer, timer, serial, oscillators }),
      pinMask(R_PINS, options.openDrain ?? []),
      (low) => buzzer.setSteady(low),
    );
    const ports: IoPorts = new IoPorts(clock, {
      openDrains: pinMask(P_PINS, options.openDrain ?? []),
      outputsOnly: options.p3OutputOnly ? P3_PINS : 0,
      link: pinMask(P_PINS, [device.link]),
    });
    const clockTimer = new ClockTimer(scheduler, interrupts, () => watchdog.countSecond());
    this.peripherals = {
      interrupts,
      oscillators,
      clockTimer,
      watchdog,
      stopwatch: new Stopwatch(scheduler, interrupts),
      programmableTimer: timer,
      keys,
      outputs,
      ports,
      buzzer,
      serial,
      supplyCheck: new SupplyCheck(device.supplyVolts ?? DEFAULT_SUPPLY_VOLTS),
      lcd,
    };
    for (const peripheral of Object.values(this.peripherals)) data.attach(peripheral.registers);

    this.scheduler = scheduler;
    this.processor = cpu;
    this.oscillators = oscillators;
    this.keys = keys;
    this.resetCircuit = resetCircuit;
    this.outputs = outputs;
    this.lcd = lcd;
    this.data = data;
    this.clockTimer = clockTimer;
    this.display = lcd.display;
    this.serial = serial.sent;
    this.speaker = new Speaker(clock, options.r43 === "latch" ? SILENCE : buzzer);
    this.layout = describeLayout(chip);
    this.spaces = addressSpaces(data, cpu, chip.romWords);
    this.signals = [
      ...keys.signals,
      resetCircuit.signal,
      this.speaker.signal,
      interrupts.signal,
      cpu.haltSignal,
      lcd.signal,
      ...outputs.signals,
      ...ports.signals,
      ...serial.signals,
    ];
    this.buttons = withPinKeys(device.buttons);
    this.description = {
      id: device.id,
      name: device.name,
      ticksPerSecond: TICKS_PER_SECOND,
      screen: glass.screen,
      keys: this.buttons.map(({ name, label, hostKeys }, index) => ({
        name,
        label: label ?? name,
        hostKeys: hostKeys ?? [],
        pinOnly: index >= device.buttons.length,
      })),
      keepsDate: false,
      livesOn: device.pet,
      codeSpace: "program",
    };
    this.reset();
  }

  get cycles(): number {
    return this.oscillators.cycles;
  }

  apply(input: Input): void {
    if (input.kind === "reset") this.reset();
    else if (input.kind === "key") this.setKey(input.key, input.down);
    else if (input.kind === "signal") {
      this.signals.find(({ name }) => name === input.signal)?.drive?.(input.level === 0 ? 0 : 1);
    }
  }

  catchUp(until: number): void {
    this.resumeEvents(until);
    this.outputs.catchUp(until);
    this.lcd.reportEdges(until);
  }

  describeState(state: StateVisitor): void {
    this.resumeEvents(this.scheduler.clock.now);
    state.part("scheduler", this.scheduler);
    state.part("cpu", this.processor);
    state.memory("ram", this.ram, 4);
    state.part("reset", this.resetCircuit);
    for (const [name, peripheral] of Object.entries(this.peripherals)) state.part(name, peripheral);
    if (!state.loading) return;
    this.speaker.resynchronise();
    this.data.forgetRegisters();
  }

  private setKey(name: string, down: boolean): void {
    const pin = this.buttons.find((button) => button.name === name)?.pin;
    if (pin === "reset") this.resetCircuit.setPin(down ? 0 : 1);
    else if (pin !== undefined) this.keys.setKey(K_PINS.indexOf(pin), down);
  }

  /** Events that nobody would notice are left out within a run. No state shows it. */
  private resumeEvents(tick: number): void {
    this.clockTimer.catchUp(tick);
    this.lcd.resume(tick);
  }

  /** `tick` is earlier than the clock for an event that fell within an instruction. */
  private beforeChange(tick: number): void {
    const now = this.scheduler.clock.now;
    this.resumeEvents(tick);
    this.speaker.catchUp(now);
    this.outputs.catchUp(now);
  }

  /** RAM and display RAM keep their contents. */
  private reset(tick: number = this.scheduler.clock.now): void {
    this.beforeChange(tick);
    this.data.forgetRegisters();
    for (const peripheral of Object.values(this.peripherals)) peripheral.reset();
    this.processor.reset(this.resetCircuit.holding);
  }
}

/** Every K pin is also a key under its own name. */
function withPinKeys(buttons: readonly Button[]): Button[] {
  const unnamed = K_PINS.filter((pin) => !buttons.some(({ name }) => name === pin));
  return [...buttons, ...unnamed.map((pin) => ({ name: pin, label: pin.toUpperCase(), pin }))];
}

function addressSpaces(data: DataSpace, cpu: S1c6200, romWords: number): AddressSpace[] {
  return [
    {
      name: "data",
      size: DATA_NIBBLES,
      cellBits: 4,
      peek: (address) => data.peek(address),
      poke: (address, value) => data.write(address, value & 15),
    },
    {
      name: "program",
      size: romWords,
      cellBits: 12,
      peek: (address) => cpu.program[address],
      poke: (address, value) => {
        cpu.program[address] = value & 0xfff;
        cpu.compiler?.invalidate();
      },
    },
  ];
}
