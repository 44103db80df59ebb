import { type Profile, stackOf } from "./profile.ts";

/** The file of speedscope.app: each path of calls is one sample, weighted by its cycles. */
export function writeSpeedscope(profile: Profile): string {
  const { subject, functions, paths, cycles } = profile;
  const sampled = [...paths.keys()].filter((index) => paths[index].self > 0);
  const file = {
    $schema: "https://www.speedscope.app/file-format-schema.json",
    exporter: "Pocketcore",
    name: subject.romName,
    shared: { frames: functions.map(({ name, file, line }) => ({ name, file, line })) },
    profiles: [
      {
        type: "sampled",
        name: `Cycles of ${subject.romName}`,
        unit: "none",
        startValue: 0,
        endValue: cycles,
        samples: sampled.map((index) => stackOf(profile, index)),
        weights: sampled.map((index) => paths[index].self),
      },
    ],
  };
  return `${JSON.stringify(file)}\n`;
}
