# The log ends in 00 to show that nothing more was logged.

name: the clock timer counts at 256 Hz, clears, and flags the falls of its bits
rom: { as62: clock-timer.s }
machine: e0c6s46
steps:
  - wait: 1.15
  - expect: { memory: { at: "data:0x100", equals: "18 00  23 23 23 27 23 23 23 2F 00" } }
  # It is cleared at 3/32 s, and requests an interrupt every 1/8 s from then.
  - expect:
      order:
        events: { e: irq rises }
        allows: e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: irq, wave: "0101010101010101", node: "sa.b.c.d.e.f.g.h" }
        edge:
          - "s~>a [0.21875, 0.21875]"
          - "a~>b [0.125, 0.125]"
          - "b~>c [0.125, 0.125]"
          - "c~>d [0.125, 0.125]"
          - "d~>e [0.125, 0.125]"
          - "e~>f [0.125, 0.125]"
          - "f~>g [0.125, 0.125]"
          - "g~>h [0.125, 0.125]"
---
name: the clock timer wakes the CPU, which reaches the vector 14 clocks later
rom: { as62: clock-timer.s }
machine: e0c6s46
steps:
  - until: { reaches: 0x102, within: 1 }
  # The recording lasts 3/32 + 1/8 + 14/32,768 s, and no longer.
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "01.", node: "a.b" }
        edge: ["a~>b [0.21917724609375, 0.21917724609375]"]
      never:
        - signal:
            - { name: irq, wave: "0x.", node: "a.b" }
          edge: ["a~>b [0.21917724709375, inf]"]
