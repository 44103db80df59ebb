# The log ends in 00 to show that nothing more was logged.

name: the stopwatch runs, holds, clears, and makes tenths of 26 or 25 steps
rom: { as62: stopwatch.s }
machine: e0c6s46
steps:
  - wait: 1.55
  # 64 steps are 26 + 26 for two tenths, and 3 + 2 + 3 + 2 for four hundredths with 2 to spare.
  - expect: { memory: { at: "data:0x100", equals: "24 1 00 41 41 41 41 41 41 41 41 41 43 41 00" } }
  # 26 steps of 1/256 s are 0.1015625 s, and 25 are 0.09765625 s.
  - expect:
      order:
        events: { e: irq rises }
        allows: e; e; e; e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: irq, wave: "0101010101010101010101", node: ".a.b.c.d.e.f.g.h.i.j.k" }
        edge:
          - "a~>b [0.1015625, 0.1015625]"
          - "b~>c [0.09765625, 0.09765625]"
          - "c~>d [0.09765625, 0.09765625]"
          - "d~>e [0.1015625, 0.1015625]"
          - "e~>f [0.1015625, 0.1015625]"
          - "f~>g [0.09765625, 0.09765625]"
          - "g~>h [0.09765625, 0.09765625]"
          - "h~>i [0.1015625, 0.1015625]"
          - "i~>j [0.1015625, 0.1015625]"
          - "j~>k [0.1015625, 0.1015625]"
---
# It starts at 8/256 s, and is read in the middle of each step of 1/256 s.
name: the stopwatch holds each hundredth for 3 or 2 steps
rom: { as62: stopwatch.s }
machine: e0c6s46
steps:
  - wait: 0.033203125
  - expect: { memory: { at: "data:0xf22", equals: 0 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 0 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 0 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 1 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 1 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 1 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 2 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 2 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 2 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 3 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 3 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 4 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 4 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 4 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 5 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 5 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 6 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 6 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 6 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 7 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 7 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 8 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 8 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 8 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 9 } }
  - wait: 0.00390625
  - expect: { memory: { at: "data:0xf22", equals: 9 } }
