import { PAGE_BYTES } from "../../cpu/arm/bus.ts";
import { ARM_ARENA_BYTES, ArmCpu } from "../../cpu/arm/cpu.ts";
import { ARM_INTERRUPTS } from "../../cpu/arm/inspector.ts";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import type { MachineDescription } from "../../kit/description.ts";
import type { Disk } from "../../kit/disk.ts";
import type { Display } from "../../kit/display.ts";
import type { Layout } from "../../kit/layout.ts";
import { Listeners } from "../../kit/listeners.ts";
import type {
  AddressSpace,
  Input,
  Machine,
  Preload,
  SerialListener,
  UnmappedListener,
} from "../../kit/machine.ts";
import { Scheduler } from "../../kit/scheduler.ts";
import { Signal } from "../../kit/signal.ts";
import type { Speaker } from "../../kit/speaker.ts";
import type { StateVisitor } from "../../kit/state.ts";
import { Source } from "../arm7100/interrupts.ts";
import type { Chip, ChipWiring, Peripherals } from "../arm7100/peripherals.ts";
import { StartFlag } from "../arm7100/power.ts";
import { CardSocket } from "./card-socket.ts";
import { type Design, ERASED, type Memories } from "./design.ts";
import { Etna } from "./etna.ts";
import { Keyboard } from "./keyboard.ts";
import { WAKE_KEY } from "./keys.ts";
import { describeRegions } from "./layout.ts";
import { MemoryMap } from "./memory-map.ts";
import { Panel } from "./panel.ts";
import { Pen } from "./pen.ts";
import { Prom } from "./prom.ts";
import { SerialCable } from "./serial-cable.ts";
import { Sound } from "./sound.ts";

const ETNA_BASE = 0x20000000;
const CARD_BASE = 0x40000000;
const REGISTERS_BASE = 0x80000000;

const PB_PROM_SELECT = 0x01;
const PB_PROM_CLOCK = 0x02;
const PC_BACKLIGHT = 0x10;
const PD_CODEC_AND_AMPLIFIER = 0x03;

export interface Program {
  readonly rom: Uint8Array;
  /** What is in RAM at power-on, as a debugger's download would leave it. */
  readonly ram?: readonly { readonly index: number; readonly bytes: Uint8Array }[];
}

/** The board that the Series 5 and the 5mx share, around either's chip. One tick is one CPU cycle. */
export class Psion implements Machine {
  readonly description: MachineDescription;
  readonly scheduler: Scheduler;
  readonly processor: ArmCpu;
  readonly bus: MemoryMap;
  readonly display: Display;
  readonly speaker: Speaker;
  readonly spaces: readonly AddressSpace[];
  readonly layout: Layout;
  readonly signals: readonly Signal[];
  readonly battery: Uint8Array;
  readonly preloads: readonly Preload[];
  readonly serial = new Listeners<SerialListener>();
  readonly unmapped: Listeners<UnmappedListener>;

  private readonly memories: Memories;
  private readonly chip: Chip;
  private readonly peripherals: Peripherals;
  private readonly keyboard = new Keyboard();
  private readonly pen = new Pen();
  private readonly prom: Prom;
  private readonly etna: Etna;
  private readonly socket: CardSocket;
  private readonly sound: Sound;
  private readonly cable: SerialCable;
  private readonly panel: Panel;
  private readonly backlight = new Signal("backlight", () => Number(this.backlit));

  constructor(design: Design, program: Program, card?: Disk) {
    const romBytes = (Math.ceil(program.rom.length / PAGE_BYTES) + 1) * PAGE_BYTES;
    const arena = new Arena(romBytes + design.ramBytes + design.scratchBytes + ARM_ARENA_BYTES);
    const clock = new Clock(arena);
    this.description = design.description;
    this.scheduler = new Scheduler(clock);
    this.bus = new MemoryMap(arena.memory.buffer);
    this.processor = new ArmCpu(design.cpu, arena, clock, this.bus);
    this.memories = {
      rom: arena.uint8(romBytes).fill(ERASED, program.rom.length),
      imageBytes: program.rom.length,
      ram: arena.uint8(design.ramBytes),
      scratch: arena.uint8(design.scratchBytes),
    };

    this.prom = new Prom(design.settings);
    this.socket = new CardSocket(card, () => this.etna.latchCardRequest());
    this.etna = new Etna({
      cardPresent: this.socket.occupied,
      promOutput: () => this.prom.output,
      setInterrupt: (active) => this.peripherals.interrupts.set(Source.eint1, active),
      volumeChanged: () => this.updateAmplifier(),
    });
    this.chip = design.createChip(this.wireChip(), { pen: this.pen, etna: this.etna }, this.bus);
    this.peripherals = this.chip.peripherals;
    this.sound = new Sound(clock, this.peripherals.buzzer);
    this.cable = new SerialCable(this.peripherals.oscillator, this.chip.uart);
    this.panel = new Panel(this.scheduler, this.description.ticksPerSecond, {
      arena: arena.memory.buffer,
      bus: this.bus,
      controller: this.chip.lcd,
      powered: () => this.peripherals.oscillator.running,
      backlit: () => this.backlit,
    });

    design.mapMemories(this.bus, this.memories);
    this.bus.addDevice(ETNA_BASE, this.etna);
    this.bus.addDevice(CARD_BASE, this.socket);
    this.bus.addDevice(REGISTERS_BASE, this.chip.registers);

    this.display = this.panel.display;
    this.speaker = this.sound.speaker;
    const devices = { Etna: ETNA_BASE, card: CARD_BASE, registers: REGISTERS_BASE };
    this.layout = {
      regions: describeRegions(design, program.rom.length, devices),
      interrupts: ARM_INTERRUPTS,
    };
    this.spaces = this.processor.spaces;
    this.signals = [...this.chip.signals, this.speaker.signal, this.backlight];
    this.battery = this.memories.ram;
    this.preloads = (program.ram ?? []).map((piece) => ({ field: "ram", ...piece }));
    this.unmapped = this.bus.unmapped;
    this.powerOn(program);
  }

  get cycles(): number {
    return this.scheduler.clock.now;
  }

  apply(input: Input): void {
    const { interrupts, ports, power, rtc } = this.peripherals;
    switch (input.kind) {
      case "key":
        this.keyboard.set(input.key, input.down);
        ports.a.update();
        if (input.key === WAKE_KEY) power.wakeup.drive(input.down);
        break;
      case "pen":
        if (input.down) this.pen.moveTo(input.x, input.y);
        interrupts.set(Source.eint3, input.down);
        break;
      case "serial":
        this.cable.queue(input.bytes);
        break;
      case "signal":
        this.signals.find((signal) => signal.name === input.signal)?.drive?.(input.level);
        break;
      case "date":
        rtc.seconds = Math.max(input.secondsSince2000, 0) >>> 0;
        break;
      case "reset":
        power.userReset();
        break;
    }
  }

  describeState(state: StateVisitor): void {
    state.part("scheduler", this.scheduler);
    state.memory("ram", this.memories.ram);
    state.memory("scratch", this.memories.scratch);
    state.part("cpu", this.processor);
    this.chip.describeState(state);
    state.part("keyboard", this.keyboard);
    state.part("pen", this.pen);
    state.part("prom", this.prom);
    state.part("etna", this.etna);
    state.part("card", this.socket);
    state.part("sound", this.sound);
    state.part("cable", this.cable);
    state.part("panel", this.panel);
  }

  private get backlit(): boolean {
    return (this.peripherals.ports.c.levels & PC_BACKLIGHT) !== 0;
  }

  private wireChip(): ChipWiring {
    return {
      scheduler: this.scheduler,
      ticksPerSecond: this.description.ticksPerSecond,
      cpu: this.processor,
      ports: { rows: (columns) => this.keyboard.rows(columns), outputsChanged: () => this.followPorts() },
      codec: { play: (byte, tick) => this.sound.play(byte, tick), record: () => this.sound.record() },
      cable: {
        sent: (byte) => {
          for (const listener of this.serial.all) listener(byte);
        },
        readinessChanged: () => this.cable.resume(),
      },
      beforeBuzzerChange: () => this.speaker.catchUp(this.scheduler.clock.now),
      resetSystem: () => this.reset(),
    };
  }

  private powerOn(program: Program): void {
    const { rom, ram } = this.memories;
    rom.set(program.rom);
    for (const { index, bytes } of program.ram ?? []) ram.set(bytes, index);
    this.reset();
    // A battery save is put in after this. EPOC keeps its RAM after a power failure, but not a cold start.
    const start = this.scheduler.addEvent("powerOn", () => {
      if (!program.ram?.length && !isBlank(ram)) this.peripherals.power.startFlags = StartFlag.powerFail;
    });
    start.scheduleAt(0);
  }

  private reset(): void {
    this.processor.reset();
    this.chip.reset();
    this.etna.reset();
    this.socket.reset();
  }

  private followPorts(): void {
    const portB = this.peripherals.ports.b.levels;
    this.prom.setPins((portB & PB_PROM_SELECT) !== 0, (portB & PB_PROM_CLOCK) !== 0, this.etna.promInput);
    this.backlight.update(this.scheduler.clock.now);
    this.updateAmplifier();
  }

  private updateAmplifier(): void {
    const on = (this.peripherals.ports.d.levels & PD_CODEC_AND_AMPLIFIER) === PD_CODEC_AND_AMPLIFIER;
    this.sound.setAmplifier(on, this.etna.attenuation);
  }
}

function isBlank(ram: Uint8Array): boolean {
  const words = new Int32Array(ram.buffer, ram.byteOffset, ram.length / 4);
  for (let index = 0; index < words.length; index++) if (words[index] !== 0) return false;
  return true;
}
