/** The frequency of a steady tone, from the first and last of its rising zero crossings. */
export function measurePitch(samples: ArrayLike<number>, sampleRate: number): number {
  const crossings: number[] = [];
  for (let index = 1; index < samples.length; index++) {
    const before = samples[index - 1];
    const after = samples[index];
    if (before < 0 && after >= 0) crossings.push(index - after / (after - before));
  }
  if (crossings.length < 2) return 0;
  return ((crossings.length - 1) * sampleRate) / (crossings[crossings.length - 1] - crossings[0]);
}
