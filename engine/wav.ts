// Sound is written as it is made, so that memory stays flat; the WAV libraries all want it whole.

export const WAV_SAMPLE_RATE = 48_000;

const HEADER_BYTES = 44;
const BYTES_PER_SAMPLE = 2;
const FULL_SCALE = 0x7fff;
const FORMAT_CHUNK_BYTES = 16;
const PCM = 1;
const CHANNELS = 1;

/** RIFF sizes have 32 bits. */
export const MAX_WAV_SAMPLES = Math.floor((0xffffffff - HEADER_BYTES) / BYTES_PER_SAMPLE);

/** What precedes the samples in a 16-bit mono file. */
export function wavHeader(samples: number): Uint8Array {
  const tag = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
  const uint16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
  const uint32 = (value: number): number[] => [...uint16(value), ...uint16(value >>> 16)];
  const chunk = (name: string, size: number): number[] => [...tag(name), ...uint32(size)];
  const dataBytes = samples * BYTES_PER_SAMPLE;
  const body = [
    ...tag("WAVE"),
    ...chunk("fmt ", FORMAT_CHUNK_BYTES),
    ...uint16(PCM),
    ...uint16(CHANNELS),
    ...uint32(WAV_SAMPLE_RATE),
    ...uint32(WAV_SAMPLE_RATE * BYTES_PER_SAMPLE),
    ...uint16(BYTES_PER_SAMPLE),
    ...uint16(BYTES_PER_SAMPLE * 8),
    ...chunk("data", dataBytes),
  ];
  return Uint8Array.from([...chunk("RIFF", body.length + dataBytes), ...body]);
}

/** The result lies in `spare`'s buffer, if that is large enough. */
export function wavSamples(samples: Float32Array, spare?: Uint8Array): Uint8Array {
  const length = samples.length * BYTES_PER_SAMPLE;
  const fits = spare !== undefined && spare.buffer.byteLength >= length;
  const bytes = new DataView(fits ? spare.buffer : new ArrayBuffer(length));
  for (let index = 0; index < samples.length; index++) {
    const clipped = Math.max(-1, Math.min(1, samples[index]));
    bytes.setInt16(index * BYTES_PER_SAMPLE, Math.round(clipped * FULL_SCALE), true);
  }
  return new Uint8Array(bytes.buffer, 0, length);
}
