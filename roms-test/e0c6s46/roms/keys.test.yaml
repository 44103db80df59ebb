# The log ends in 00 to show that nothing more was logged.

name: only the first enabled key of a group interrupts
rom: { as62: keys.s }
machine: e0c6s46
steps:
  - wait: 0.1
  - drive: { k03: 0, k10: 0 }
  - wait: 0.05
  - drive: { k03: 1, k10: 1 }
  - wait: 0.05
  - expect: { memory: { at: "data:0x100", equals: "FF 00" } }
  - drive: { k00: 0 }
  - wait: 0.1
  - drive: { k01: 0, k11: 0 }
  - wait: 0.05
  - drive: { k01: 1, k11: 1 }
  - wait: 0.05
  - drive: { k00: 1 }
  - wait: 0.1
  - drive: { k01: 0 }
  - wait: 0.05
  - drive: { k01: 1 }
  - wait: 0.45
  - expect: { memory: { at: "data:0x100", equals: "FF 61 81 61 00" } }
---
name: enabling a key that is already down interrupts
rom: { as62: keys.s }
machine: e0c6s46
steps:
  - drive: { k11: 0 }
  - wait: 0.5
  - expect: { memory: { at: "data:0x100", equals: "FD 81 00" } }
