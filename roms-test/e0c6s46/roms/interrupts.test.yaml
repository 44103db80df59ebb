# The log ends in 00 to show that nothing more was logged.

name: interrupts wait after EI and PSET, and come in order of priority
rom: { as62: interrupts.s }
machine: e0c6s46
steps:
  - drive: { k00: 0, k10: 0 }
  - wait: 0.225
  - expect: { memory: { at: "data:0x100", equals: "D E C1 A1 81 61 41 21 00" } }
