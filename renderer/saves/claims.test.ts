import { expect, onTestFinished, test, vi } from "vitest";
import { claim } from "./claims.ts";

test.each([
  ["no locks", {}],
  ["locks that all seem taken", { locks: { request: async (_name, _options, granted) => granted(null) } }],
])("a page with %s still gets a name only while no other has it", async (_title, navigator) => {
  vi.stubGlobal("navigator", navigator);
  // The wait for an answer ends when the test says so, however slowly the answer comes.
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
  async function ask() {
    const answer = claim("save");
    for (let turn = 0; turn < 20; turn++) await new Promise((resolve) => setImmediate(resolve));
    vi.runAllTimers();
    return answer;
  }
  const release = await ask();
  expect(await ask()).toBeUndefined();
  await release();
  const again = await ask();
  expect(again).toBeDefined();
  await again();
});
