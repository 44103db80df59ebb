name: call 0x7C with flags 0 reads 0x1600, expects 0xff and returns 1
rom: { as88: record-call.s, define: [FLAGS=0, ADDRESS=0x1600, EXPECTED=0xff] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers: { a: 1, b: 0x5b, hl: 0x1234, ix: 1, iy: 0x9abc, sp: 0x2000, br: 0x77, sc: 0xf6 }
      memory: { at: 0x1600, equals: 0xff }
  - expect: { registers: { nb: 1, cb: 1, ep: 3, xp: 1, yp: 5 } }
---
name: call 0x7C with flags 0 reads 0x1601, expects 0xff and returns 0
rom: { as88: record-call.s, define: [FLAGS=0, ADDRESS=0x1601, EXPECTED=0xff] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers: { a: 0, b: 0x5b, hl: 0x1234, ix: 1, iy: 0x9abc, sp: 0x2000, br: 0x77, sc: 0xf6 }
      memory: { at: 0x1600, equals: 0xff }
  - expect: { registers: { nb: 1, cb: 1, ep: 3, xp: 1, yp: 5 } }
---
name: call 0x7C with flags 0 reads 0x10000, expects 0x5a and returns 1
rom: { as88: record-call.s, define: [FLAGS=0, ADDRESS=0x10000, EXPECTED=0x5a] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers: { a: 1, b: 0x5b, hl: 0x1234, ix: 1, iy: 0x9abc, sp: 0x2000, br: 0x77, sc: 0xf6 }
      memory: { at: 0x1600, equals: 0xff }
  - expect: { registers: { nb: 1, cb: 1, ep: 3, xp: 1, yp: 5 } }
---
name: call 0x7C with flags 1 reads 0x1600, expects 0xff and returns 0
rom: { as88: record-call.s, define: [FLAGS=1, ADDRESS=0x1600, EXPECTED=0xff] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers: { a: 0, b: 0x5b, hl: 0x1234, ix: 1, iy: 0x9abc, sp: 0x2000, br: 0x77, sc: 0xf6 }
      memory: { at: 0x1600, equals: 0xff }
  - expect: { registers: { nb: 1, cb: 1, ep: 3, xp: 1, yp: 5 } }
---
name: call 0x7C with flags 1 reads 0x1601, expects 0xff and returns 1
rom: { as88: record-call.s, define: [FLAGS=1, ADDRESS=0x1601, EXPECTED=0xff] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers: { a: 1, b: 0x5b, hl: 0x1234, ix: 1, iy: 0x9abc, sp: 0x2000, br: 0x77, sc: 0xf6 }
      memory: { at: 0x1600, equals: 0xff }
  - expect: { registers: { nb: 1, cb: 1, ep: 3, xp: 1, yp: 5 } }
