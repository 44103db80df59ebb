import { expect, test } from "vitest";
import { MAX_BACKLOG_SECONDS, Pacer } from "./pacer.ts";

function owedOver(pacer, seconds, step) {
  let total = 0;
  for (let turn = 0; turn <= Math.round(seconds / step); turn++) {
    pacer.advanceTo(100 + turn * step);
    total += pacer.owed;
    pacer.pay(pacer.owed);
  }
  return total;
}

test.each([1 / 256, 1 / 144, 1 / 60, 1 / 8])(
  "with no sound it owes the wall clock's time, in turns of %f s",
  (step) => {
    expect(owedOver(new Pacer(), 60, step)).toBeCloseTo(60, 6);
  },
);

test("a long stall and a pause are not made up for", () => {
  const pacer = new Pacer();
  pacer.advanceTo(0);
  pacer.advanceTo(3600);
  expect(pacer.owed).toBe(MAX_BACKLOG_SECONDS);
  pacer.suspend();
  pacer.advanceTo(7200);
  expect(pacer.owed).toBe(0);
});

test.each([
  [5, 59.94, 60],
  [-5, 60, 60.06],
])("a sound surplus of %i s trims the pace by under 0.1%%", (surplus, least, most) => {
  const pacer = new Pacer();
  pacer.followSound(surplus);
  const total = owedOver(pacer, 60, 1 / 8);
  expect(total).toBeGreaterThan(least + 0.001);
  expect(total).toBeLessThan(most - 0.001);
});

test.each([0.9997, 1.0003])(
  "the buffer holds its level for an hour on a sound card that runs at %f",
  (rate) => {
    const pacer = new Pacer();
    let surplus = 0;
    pacer.advanceTo(0);
    for (let time = 0.125; time < 3600; time += 0.125) {
      pacer.advanceTo(time);
      surplus += pacer.owed - 0.125 * rate;
      pacer.pay(pacer.owed);
      pacer.followSound(surplus);
    }
    expect(Math.abs(surplus)).toBeLessThan(0.005);
  },
);

test("a hidden window that is woken once a second loses no time", () => {
  const pacer = new Pacer();
  pacer.hidden = true;
  expect(owedOver(pacer, 60, 1)).toBeCloseTo(60, 6);
});

test.each([1 / 8, 4])("at %f times real time it owes that much, and leaves no backlog behind", (speed) => {
  const pacer = new Pacer();
  pacer.setSpeed(speed);
  expect(owedOver(pacer, 60, 1 / 8)).toBeCloseTo(60 * speed, 6);
  pacer.advanceTo(1000);
  pacer.setSpeed(1);
  expect(pacer.owed).toBe(0);
});
