import { expect, test } from "vitest";
import { GifFilm } from "./gif-film.ts";

/** In hundredths of a second, from each graphic control extension. */
function delays(gif) {
  const blocks = Buffer.from(gif)
    .toString("hex")
    .matchAll(/21f904..(....)/g);
  return [...blocks].map(([, delay]) => Buffer.from(delay, "hex").readUInt16LE());
}

test("frames at 72 Hz add up to the true length, and none is shorter than browsers show", () => {
  const film = new GifFilm(1, 1);
  for (let frame = 0; frame < 720; frame++) film.add(Uint8Array.of(frame % 16), frame / 72);
  const written = delays(film.finish(11));
  expect(written.reduce((sum, delay) => sum + delay)).toBe(1100);
  expect(Math.min(...written)).toBe(2);
});
