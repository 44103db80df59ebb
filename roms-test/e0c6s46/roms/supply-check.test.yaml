# The log ends in 00 to show that nothing more was logged.

name: the supply check compares the default supply with its thresholds
rom: { as62: supply-check.s }
machine: e0c6s46
steps:
  - wait: 0.1
  - expect: { memory: { at: "data:0x100", equals: "8 456F 00" } }
