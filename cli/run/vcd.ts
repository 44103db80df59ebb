import { findProgramInfo } from "../../engine/debugger/program-info.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { findLine, type Line, signalLine, watchLines } from "../../engine/signals/lines.ts";
import { VcdWriter } from "../../engine/signals/vcd-writer.ts";
import type { OutputFile } from "../output-file.ts";

/** Changes wait in memory for this much emulated time. */
const FLUSH_SECONDS = 0.1;

/** Each of `wanted` is `[NAME=]SOURCE`. Memory is added to the machine's signals; naming a signal narrows them. */
function chooseLines({ machine, rom }: Emulator, wanted: readonly string[]): Line[] {
  const symbols = new Symbols(wanted.length === 0 ? undefined : findProgramInfo(rom.file));
  const lines = wanted.map((text) => {
    const [, name, source = text] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    return findLine(machine, symbols, source, name);
  });
  return lines.some(({ signal }) => signal !== undefined)
    ? lines
    : [...machine.signals.map(signalLine), ...lines];
}

/** Returns the function that ends the file. */
export function recordVcd(emulator: Emulator, file: OutputFile, wanted: readonly string[]): () => void {
  const { description } = emulator.machine;
  const lines = chooseLines(emulator, wanted);
  const writer = new VcdWriter(lines, description.ticksPerSecond, emulator.tick);
  file.append(writer.header(description.id));
  watchLines(emulator, lines, (line, value, tick) => writer.note(line, value, tick));
  function flush(): void {
    file.append(writer.take());
    emulator.at(emulator.tick + emulator.toTicks(FLUSH_SECONDS), flush);
  }
  flush();
  return () => file.append(writer.take() + writer.stamp(emulator.tick));
}
