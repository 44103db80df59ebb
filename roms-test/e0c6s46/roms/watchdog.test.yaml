# The cell at 0 counts the starts. The log ends in 00 to show that nothing more was logged.

name: the watchdog resets the chip at the fourth 1 Hz edge, and RAM survives
rom: { as62: watchdog.s }
machine: e0c6s46
steps:
  - wait: 3.99
  - expect: { memory: { at: "data:0", equals: 1 } }
  - wait: 0.02
  - expect: { memory: { at: "data:0", equals: 2 } }
  - wait: 3.98
  - expect: { memory: { at: "data:0", equals: 2 } }
  - wait: 0.02
  - expect: { memory: { at: "data:0", equals: 3 } }
  - expect: { memory: { at: "data:0x100", equals: "8 00" } }
---
name: the watchdog counts from the last WDRST
rom: { as62: watchdog.s }
machine: e0c6s46
steps:
  - drive: { k00: 0 }
  - wait: 10.5
  - drive: { k00: 1 }
  - wait: 3.49
  - expect: { memory: { at: "data:0", equals: 1 } }
  - wait: 0.02
  - expect: { memory: { at: "data:0", equals: 2 } }
---
name: the RESET pin needs 2 ms, and holds the chip until it rises
rom: { as62: watchdog.s }
machine: e0c6s46
steps:
  - wait: 0.5
  - drive: { reset: 0 }
  - wait: 0.0015
  - drive: { reset: 1 }
  - wait: 0.3985
  - expect: { memory: { at: "data:0", equals: 1 } }
  - wait: 0.1
  - drive: { reset: 0 }
  - wait: 4.9
  - expect: { memory: { at: "data:0", equals: 1 } }
  - wait: 0.1
  - drive: { reset: 1 }
  - wait: 0.1
  - expect: { memory: { at: "data:0", equals: 2 } }
