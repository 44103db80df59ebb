import fc from "fast-check";
import { expect, it } from "vitest";
import { debugAtLoop, PROGRAMS } from "../../roms-test/debugger/programs.ts";
import { framePacket, MAX_PACKET_LENGTH } from "./packets.ts";
import { GdbStub } from "./stub.ts";

const PC = "pf";

function connect() {
  const debug = debugAtLoop(PROGRAMS.find(({ machine }) => machine === "arm720t"));
  let sent = "";
  const stub = new GdbStub(debug, (text) => {
    sent += text;
  });
  const raw = (text, slices = 10) => {
    sent = "";
    stub.receive(text);
    for (let slice = 0; slice < slices && stub.running; slice++) stub.advance();
    return sent;
  };
  const ask = (packet) => /^\+\$(.*)#..$/.exec(raw(framePacket(packet)))?.[1];
  return { debug, stub, raw, ask, where: () => debug.target.here.symbol };
}

it("frames packets, whatever pieces they come in", () => {
  const { raw } = connect();
  expect(raw("+$q") + raw("C#b") + raw("4")).toBe("+$QC1#c5");
  expect(raw("-")).toBe("$QC1#c5");
  expect(raw("$qC#00")).toBe("-");
  expect(raw(framePacket("q".repeat(MAX_PACKET_LENGTH + 1)))).toBe("-");
  expect(raw(framePacket("qUnknown"))).toBe("+$#00");
  expect(raw("$c#63", 0)).toBe("+");
  expect(raw("\x03")).toBe(framePacket("T02thread:1;"));
});

it("reads and writes registers and memory", () => {
  const { ask } = connect();
  expect([ask("P2=78563412"), ask("p2"), ask(PC)]).toEqual(["OK", "78563412", "18800000"]);
  expect([ask(`Gefbeadde${ask("g").slice(8)}`), ask("p0"), ask("p2")]).toEqual([
    "OK",
    "efbeadde",
    "78563412",
  ]);
  expect([ask("M9100,2:abcd"), ask("m90ff,3")]).toEqual(["OK", "00abcd"]);
  for (const packet of ["p99", "P2=12", "G00", "M9100,2:ab", "m100000000,4", "Z2,9000,0", "Z0,zz,4"])
    expect(ask(packet), packet).toBe("E01");
});

it("stops short of a watched access, in either direction", () => {
  const { ask, where, debug } = connect();
  expect([ask("Z2,9000,1"), ask("c"), where()]).toEqual(["OK", "T05watch:9000;thread:1;", "store"]);
  expect([ask("z2,9000,1"), ask("s"), ask("s"), ask("Z2,9000,1")]).toHaveLength(4);
  expect([ask("bc"), where(), debug.evaluate("[counter]")]).toEqual([
    "T05watch:9000;thread:1;",
    "store+0x4",
    1,
  ]);
});

it("steps through an interrupt's handler, in either direction", () => {
  const { ask, where, debug } = connect();
  debug.raiseInterrupt("irq");
  ask("s");
  expect(where()).toBe("outer");
  expect(debug.viewHistory().items(debug.viewHistory().length - 3, 1)).toMatchObject([{ address: 0x8018 }]);
  ask("bs");
  expect(where()).toBe("loop");
  ask("bs");
  expect(where()).toBe("main+0x14");
});

it("answers any packet without throwing", () => {
  const { ask } = connect();
  const field = fc.constantFrom("", "0", "4", "9000", "ffffffff", "f".repeat(300), "-1", "zz", "\xff");
  const start = fc.constantFrom(..."m M p P G Z0, Z2, z0, z3, qXfer:features:read:target.xml:".split(" "));
  const packet = fc.tuple(
    start,
    field,
    fc.constantFrom(",", "=", ""),
    field,
    fc.constantFrom("", ":", ":00"),
  );
  fc.assert(
    fc.property(packet, (parts) => ask(parts.join("")) !== undefined),
    { seed: 7, numRuns: 1000 },
  );
});
