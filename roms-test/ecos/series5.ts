import { Emulator } from "../../engine/emulator.ts";
import { identifyRom } from "../../engine/rom.ts";

export interface RunningImage {
  readonly emulator: Emulator;
  /** All that the UART has sent. */
  readonly uart: { text: string };
}

export function startSeries5(name: string, bytes: Uint8Array): RunningImage {
  const emulator = new Emulator(identifyRom({ name, bytes }, "series5"));
  const uart = { text: "" };
  emulator.machine.serial?.add((byte) => {
    uart.text += String.fromCharCode(byte);
  });
  return { emulator, uart };
}
