# The cartridge's entry is 0x2102, and its stubs lie 6 bytes apart from 0x2108.

name: the BIOS leaves a real interrupt's flag for the game to clear
rom: { as88: key-interrupt.s }
steps:
  - until: { reaches: done, within: 1 }
  - hold: b
  - until: { reaches: 0x2180, within: 1 }
  - expect: { memory: { at: 0x2029, equals: 0x02 } }
---
name: while asleep, vector 0x06 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x06, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2108, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x08 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x08, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x210e, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x0a restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x0a, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2114, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x0c restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x0c, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x211a, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x0e restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x0e, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2120, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x10 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x10, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2126, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x12 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x12, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x212c, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x14 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x14, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2132, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x16 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x16, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2138, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x18 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x18, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x213e, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x1a restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x1a, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2144, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x1c restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x1c, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x214a, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x1e restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x1e, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2150, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x20 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x20, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2156, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x28 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x28, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x219e, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x2a restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x2a, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x215c, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x2c restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x2c, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2162, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x2e restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x2e, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2168, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x30 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x30, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x216e, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x32 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x32, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2174, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x34 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x34, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x217a, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x36 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x36, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2180, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x38 restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x38, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2186, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x3a restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x3a, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x218c, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x3c restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x3c, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2192, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: while asleep, vector 0x3e restores the clock and the power
rom: { as88: asleep.s, define: [VECTOR=0x3e, MODES=0x00, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2198, within: 1 }
  - expect:
      memory:
        - { at: 0x2001, equals: [0x20, 0xdc] }
        - { at: 0x2071, equals: 0x00 }
---
name: waking leaves a cartridge unpowered that does not want power
rom: { as88: asleep.s, define: [VECTOR=0x06, MODES=0x00, POWER=0x81] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2108, within: 1 }
  - expect:
      memory:
        - { at: 0x2002, equals: 0x9c }
        - { at: 0x2071, equals: 0x04 }
---
name: vector 0x08 goes to RAM in mode 0x80
rom: { as88: asleep.s, define: [VECTOR=0x08, MODES=0x80, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: RAM_HANDLER, within: 1 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x1ffc,
          br: 0x77,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2001, equals: [0x80, 0xdc] }
---
name: vector 0x08 goes to RAM in mode 0xc0
rom: { as88: asleep.s, define: [VECTOR=0x08, MODES=0xc0, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: RAM_HANDLER, within: 1 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x1ffc,
          br: 0x77,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2001, equals: [0xc0, 0xdc] }
---
name: vector 0x2a goes to RAM in mode 0xc0
rom: { as88: asleep.s, define: [VECTOR=0x2a, MODES=0xc0, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: RAM_HANDLER, within: 1 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x1ffc,
          br: 0x77,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2001, equals: [0xc0, 0xdc] }
---
name: vector 0x26 goes to RAM in mode 0x80
rom: { as88: asleep.s, define: [VECTOR=0x26, MODES=0x80, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: RAM_HANDLER, within: 1 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x1ffc,
          br: 0x77,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2001, equals: [0x80, 0xdc] }
---
name: once shut down, vector 0x26 restarts the cartridge
rom: { as88: asleep.s, define: [VECTOR=0x26, MODES=0x90, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2102, within: 1 }
---
name: once shut down, vector 0x2a restarts the cartridge
rom: { as88: asleep.s, define: [VECTOR=0x2a, MODES=0x90, POWER=0xc1] }
steps:
  - until: { reaches: ready, within: 1 }
  - until: { reaches: 0x2102, within: 1 }
