# The log ends in 00 to show that nothing more was logged.

name: the R and P ports latch, float, pull up and read the outside
rom: { as62: ports.s }
machine: e0c6s46
steps:
  - wait: 0.1
  - drive: { p12: 1, p21: 0 }
  - wait: 0.4
  - expect: { memory: { at: "data:0x100", equals: "F 5A F 3 0 4 D 00" } }
  - expect: { signals: { r03: 1, r02: 0, r01: 1, r00: 0 } }
  - expect: { signals: { r13: 0, r12: 0, r11: 0, r10: 0 } }
  - expect: { signals: { p03: 0, p02: 0, p01: 1, p00: 1 } }
---
name: the link is low while either side pulls it, and link-out shows only this side
rom: { as62: ports.s }
machine: e0c6s46
steps:
  - wait: 0.1
  - drive: { link-in: 0 }
  - wait: 0.05
  - drive: { link-in: 1 }
  - wait: 0.35
  # This side pulls for 1/16 s. The arrow from s to e spans the recording, so nothing else happens.
  - expect:
      diagram:
        signal:
          - { name: p20, wave: "10101.", node: "s....e" }
          - { name: link-out, wave: "1..01.", node: "...ab" }
        edge: ["a~>b [57.5, 67.5]", "s~>e [499.999, 500]"]
        unit: ms
