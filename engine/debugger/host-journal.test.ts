import { expect, it } from "vitest";
import { HostJournal } from "./host-journal.ts";

it("answers a moment that is passed again as it did the first time, until that future is dropped", () => {
  const sector = Uint8Array.of(1);
  const typed = [Uint8Array.of(65), Uint8Array.of(66)];
  const disk = {
    sectorCount: 1,
    writable: true,
    read: (_, into) => into.set(sector),
    write: (_, from) => sector.set(from),
  };
  const journal = new HostJournal();
  const { card, readConsole } = journal.wrap({ card: disk, readConsole: () => typed.shift() });
  let tick = 0;
  journal.clock = () => tick;
  const pass = (written) => {
    const seen = new Uint8Array(1);
    tick = 10;
    card.read(0, seen);
    tick = 20;
    card.write(0, Uint8Array.of(written));
    return [seen[0], readConsole(1)[0], sector[0]];
  };

  expect(pass(2)).toEqual([1, 65, 2]);
  expect(pass(3)).toEqual([1, 65, 2]);
  journal.keep(0, 15);
  expect(pass(3)).toEqual([1, 66, 3]);
});
