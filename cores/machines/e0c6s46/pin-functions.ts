import type { Buzzer } from "./buzzer.ts";
import { clockOutput } from "./clock-output.ts";
import type { MaskOptions } from "./device.ts";
import type { Oscillators } from "./oscillators.ts";
import type { PinFunction } from "./output-ports.ts";
import type { ProgrammableTimer } from "./programmable-timer.ts";
import type { SerialPort } from "./serial-port.ts";

interface Sources {
  readonly buzzer: Buzzer;
  readonly timer: ProgrammableTimer;
  readonly serial: SerialPort;
  readonly oscillators: Oscillators;
}

/** What the mask options put on R33 and R40-R43, by pin name. */
export function pinFunctions(
  options: MaskOptions,
  { buzzer, timer, serial, oscillators }: Sources,
): Record<string, PinFunction> {
  const source = options.clockOutput ?? 1;
  const functions: Record<string, PinFunction> = {};
  if (options.r33 === "timer-clock") functions.r33 = { wave: timer.clockOutput, restingLevel: 1 };
  if (options.r33 === "serial-ready") functions.r33 = { wave: serial.readyOutput };
  if (options.r40 === "inverted-clock") {
    functions.r40 = { wave: clockOutput(source, oscillators, true), restingLevel: 1 };
  }
  if (options.r42 === "clock")
    functions.r42 = { wave: clockOutput(source, oscillators, false), restingLevel: 0 };
  if (options.r42 === "inverted-buzzer") functions.r42 = { wave: buzzer.inverted };
  if (options.r43 !== "latch") functions.r43 = { wave: buzzer };
  return functions;
}
