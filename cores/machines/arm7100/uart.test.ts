import { expect, test } from "vitest";
import { Bench, DS } from "../../../roms-test/psion/bench.ts";

const [UBUSY, URXFE, UTXFF] = [11, 22, 23];
const [UTXINT, URXINT, UMSINT] = [12, 13, 14];
const [UARTEN, SIREN] = [1 << 8, 1 << 15];
const [BREAK, PARITY, EVEN, TWO_STOPS, FIFOS] = [12, 13, 14, 15, 16].map((bit) => 1 << bit);
const [SEVEN_BITS, EIGHT_BITS] = [2 << 17, 3 << 17];
/** At 9600 bit/s, a divisor of 23. */
const BIT = 1920;
const CHARACTER = 10 * BIT;

function open(format, divisor = 23) {
  const bench = new Bench();
  bench.write(DS.UBRLCR, format | divisor);
  bench.write(DS.SYSCON, UARTEN);
  return bench;
}

const queue = (bench, bytes) => bench.machine.apply({ kind: "serial", bytes: Uint8Array.from(bytes) });

function driveBits(bench, bits) {
  for (const bit of `${bits}1`) {
    bench.drive("rxd", Number(bit));
    bench.wait(BIT);
  }
}

test.each([
  [1, 115_200],
  [5, 38_400],
  [23, 9600],
  [191, 1200],
])("divisor %i gives %i bit/s", (divisor, rate) => {
  const bench = open(EIGHT_BITS, divisor);
  const sent = bench.serialOutput();
  bench.write(DS.UARTDR, 0x41);
  bench.wait((10 * bench.hz) / rate - 1);
  expect([sent, bench.bit(DS.SYSFLG, UBUSY)]).toEqual([[], 1]);
  bench.wait(1);
  expect([sent, bench.bit(DS.SYSFLG, UBUSY)]).toEqual([[0x41], 0]);
});

test.each([
  ["8N1", EIGHT_BITS, "0" + "10000011" + "1"],
  ["7E1", SEVEN_BITS | PARITY | EVEN, "0" + "1000001" + "0" + "1"],
  ["8O2", EIGHT_BITS | PARITY | TWO_STOPS, "0" + "10000011" + "0" + "11"],
  ["5N1", 0, "0" + "10000" + "1"],
])("TXD carries 0xC1 as %s", (_name, format, expected) => {
  const bench = open(format);
  bench.write(DS.UARTDR, 0xc1);
  let bits = "";
  for (; bench.bit(DS.SYSFLG, UBUSY); bench.wait(BIT)) bits += bench.signal("txd").read();
  expect(bits).toBe(expected);
});

test("without FIFOs one byte waits behind the one being sent", () => {
  const bench = open(EIGHT_BITS);
  const sent = bench.serialOutput();
  const flags = [1, 2, 3].map((byte) => {
    bench.write(DS.UARTDR, byte);
    return [bench.bit(DS.SYSFLG, UTXFF), bench.bit(DS.INTSR, UTXINT)];
  });
  bench.wait(5 * CHARACTER);
  expect([flags, sent]).toEqual([
    [
      [0, 1],
      [1, 0],
      [1, 0],
    ],
    [1, 2],
  ]);
});

test("the transmit FIFO holds 16 and interrupts when half empty", () => {
  const bench = open(EIGHT_BITS | FIFOS);
  const sent = bench.serialOutput();
  let written = 0;
  while (!bench.bit(DS.SYSFLG, UTXFF)) bench.write(DS.UARTDR, written++);
  const edges = bench.edges("utxint");
  bench.wait(20 * CHARACTER);
  expect([written, edges]).toEqual([17, [[8 * CHARACTER, 1]]]);
  expect(sent).toEqual([...Array(17).keys()]);
});

test("the receive FIFO interrupts when half full, until it is empty", () => {
  const bench = open(EIGHT_BITS | FIFOS);
  const edges = bench.edges("urxint");
  queue(bench, Array(8).keys());
  bench.wait(8 * CHARACTER);
  expect(edges).toEqual([[8 * CHARACTER, 1]]);
  for (let byte = 0; byte < 8; byte++) {
    expect([bench.bit(DS.INTSR, URXINT), bench.read(DS.UARTDR)]).toEqual([1, byte]);
  }
  expect([bench.bit(DS.INTSR, URXINT), bench.bit(DS.SYSFLG, URXFE)]).toEqual([0, 1]);
});

test("fewer characters interrupt after three character times of silence", () => {
  const bench = open(EIGHT_BITS | FIFOS);
  const edges = bench.edges("urxint");
  queue(bench, [1, 2]);
  bench.wait(10 * CHARACTER);
  expect(edges).toEqual([[5 * CHARACTER, 1]]);
});

test("serial input waits for the UART, so a slow reader loses none", () => {
  const bench = new Bench();
  queue(bench, [0xf1, 0xf2, 0xf3]);
  bench.wait(bench.hz);
  bench.write(DS.SYSCON, UARTEN);
  bench.wait(50);
  bench.write(DS.UBRLCR, EIGHT_BITS | 23);
  const received = [1, 2, 3].map(() => {
    bench.wait(9 * CHARACTER);
    return bench.read(DS.UARTDR);
  });
  expect(received).toEqual([0xf1, 0xf2, 0xf3]);
});

test.each([
  ["a good character", "0" + "10000010" + "0" + "1", 0x041],
  ["a framing error", "0" + "10000010" + "0" + "0", 0x141],
  ["a parity error", "0" + "10000010" + "1" + "1", 0x241],
])("RXD receives %s", (_name, bits, expected) => {
  const bench = open(EIGHT_BITS | PARITY | EVEN);
  driveBits(bench, bits);
  expect(bench.read(DS.UARTDR)).toBe(expected);
});

test("a character that finds no room sets OVERR until the next read", () => {
  const bench = open(EIGHT_BITS);
  driveBits(bench, "0100000001" + "0010000001");
  expect([bench.read(DS.UARTDR), bench.read(DS.UARTDR)]).toEqual([0x401, 0]);
});

test("a change of CTS or DSR interrupts until UMSEOI, and one of DCD does not", () => {
  const bench = open(EIGHT_BITS);
  const raised = ["cts", "dsr", "dcd"].map((pin) => {
    bench.write(DS.UMSEOI, 0);
    bench.drive(pin, 0);
    return bench.bit(DS.INTSR, UMSINT);
  });
  expect(raised).toEqual([1, 1, 0]);
});

test("BREAK holds TXD at the level of a start bit", () => {
  expect(
    open(EIGHT_BITS | BREAK)
      .signal("txd")
      .read(),
  ).toBe(0);
});

test.each([
  ["off", 0],
  ["on infrared", UARTEN | SIREN],
])("the cable is silent while the UART is %s", (_name, syscon) => {
  const bench = open(EIGHT_BITS);
  bench.write(DS.SYSCON, syscon);
  const [sent, edges] = [bench.serialOutput(), bench.edges("txd")];
  bench.write(DS.UARTDR, 0x55);
  driveBits(bench, "0100000001");
  expect([sent, edges, bench.bit(DS.SYSFLG, URXFE)]).toEqual([[], [], 1]);
});
