export const PROCESSOR_NAME = "pocketcore-speaker";

/**
 * What a worker sends the worklet: samples, or word that no more are coming for now. The worklet answers
 * from time to time with its buffer's mean surplus in seconds.
 */
export type SoundMessage = Float32Array | "end";
