import { expect, test } from "vitest";
import { CallService } from "./call-service.ts";

test("a blinking attention icon is one call, and other icons are none", () => {
  const screen = { width: 0, height: 0, segments: [{ name: "food" }, { name: "attention" }] };
  let refresh = () => {};
  const display = {
    screen,
    onRefresh: (listener) => {
      refresh = listener;
    },
  };
  const calls = [];
  let second = 0;
  new CallService({
    emulator: { machine: { display }, toSeconds: (ticks) => ticks },
    emit: () => calls.push(second),
  });
  for (; second < 100; second++) {
    const calling = (second >= 20 && second < 40 && second % 2 === 0) || second >= 70;
    refresh({ segments: [1, Number(calling)] }, second);
  }
  expect(calls).toEqual([20, 70]);
});
