# A call preserves every register of awkward_registers but those that it returns. One that it may lose is not
# listed.

name: call 0x40 enters 0xFFF1 of the caller's bank
rom: { as88: far-call.s }
steps:
  - until: { reaches: routine, within: 1 }
---
name: call 0x52 returns the stored contrast
rom: { as88: calls.s, define: [CALL=0x52, STORED_CONTRAST=0xcb] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0x32,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
---
name: call 0x7E sets the rate to the low 3 bits of 0
rom: { as88: calls.s, define: [CALL=0x7e, ARGUMENT=0x00] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2081, mask: 0x0f, equals: 0x01 }
---
name: call 0x7E sets the rate to the low 3 bits of 4
rom: { as88: calls.s, define: [CALL=0x7e, ARGUMENT=0x04] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2081, mask: 0x0f, equals: 0x09 }
---
name: call 0x7E sets the rate to the low 3 bits of 7
rom: { as88: calls.s, define: [CALL=0x7e, ARGUMENT=0x07] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2081, mask: 0x0f, equals: 0x0f }
---
name: call 0x7E sets the rate to the low 3 bits of 253
rom: { as88: calls.s, define: [CALL=0x7e, ARGUMENT=0xfd] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2081, mask: 0x0f, equals: 0x0b }
---
name: call 0x80 returns rate 0
rom: { as88: calls.s, define: [CALL=0x80, RATE=0x01] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
---
name: call 0x80 returns rate 4
rom: { as88: calls.s, define: [CALL=0x80, RATE=0x09] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 4,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
---
name: call 0x80 returns rate 7
rom: { as88: calls.s, define: [CALL=0x80, RATE=0x0f] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 7,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
---
name: call 0x80 returns rate 5
rom: { as88: calls.s, define: [CALL=0x80, RATE=0x0b] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
---
name: call 0x5C takes the modes, priorities and enables from 28 30 22 to C8 30 22
rom: { as88: calls.s, define: [CALL=0x5c, MODES=0x28, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0xc8 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x5C takes the modes, priorities and enables from 88 30 22 to 88 30 22
rom: { as88: calls.s, define: [CALL=0x5c, MODES=0x88, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x88 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x5E takes the modes, priorities and enables from C8 41 20 to 28 71 22
rom: { as88: calls.s, define: [CALL=0x5e, MODES=0xc8, PRIORITIES=0x41, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x28 }
        - { at: 0x2021, equals: 0x71 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x5E takes the modes, priorities and enables from 88 41 20 to 88 41 20
rom: { as88: calls.s, define: [CALL=0x5e, MODES=0x88, PRIORITIES=0x41, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x88 }
        - { at: 0x2021, equals: 0x41 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x60 takes the modes, priorities and enables from C0 30 22 to C0 30 20
rom: { as88: calls.s, define: [CALL=0x60, MODES=0xc0, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0xc0 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x60 takes the modes, priorities and enables from 20 30 22 to 20 30 22
rom: { as88: calls.s, define: [CALL=0x60, MODES=0x20, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x20 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x62 takes the modes, priorities and enables from C0 10 20 to C0 10 22
rom: { as88: calls.s, define: [CALL=0x62, MODES=0xc0, PRIORITIES=0x10, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0xc0 }
        - { at: 0x2021, equals: 0x10 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x62 takes the modes, priorities and enables from 80 10 20 to 80 10 20
rom: { as88: calls.s, define: [CALL=0x62, MODES=0x80, PRIORITIES=0x10, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x80 }
        - { at: 0x2021, equals: 0x10 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x64 takes the modes, priorities and enables from 28 30 22 to 88 30 20
rom: { as88: calls.s, define: [CALL=0x64, MODES=0x28, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x88 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x64 takes the modes, priorities and enables from C8 30 22 to C8 30 22
rom: { as88: calls.s, define: [CALL=0x64, MODES=0xc8, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0xc8 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x66 takes the modes, priorities and enables from 88 41 20 to 28 71 22
rom: { as88: calls.s, define: [CALL=0x66, MODES=0x88, PRIORITIES=0x41, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x28 }
        - { at: 0x2021, equals: 0x71 }
        - { at: 0x2024, equals: 0x22 }
---
name: call 0x66 takes the modes, priorities and enables from C8 41 20 to C8 41 20
rom: { as88: calls.s, define: [CALL=0x66, MODES=0xc8, PRIORITIES=0x41, ENABLES=0x20] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0xc8 }
        - { at: 0x2021, equals: 0x41 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x6E takes the modes, priorities and enables from 20 30 22 to 20 30 20
rom: { as88: calls.s, define: [CALL=0x6e, MODES=0x20, PRIORITIES=0x30, ENABLES=0x22] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2001, equals: 0x20 }
        - { at: 0x2021, equals: 0x30 }
        - { at: 0x2024, equals: 0x20 }
---
name: call 0x76 switches the cartridge's power off
rom: { as88: calls.s, define: [CALL=0x76, VOLUME=0x03] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2002, equals: 0x9c }
        - { at: 0x2071, equals: 0x07 }
---
name: call 0x78 switches the cartridge's power on
rom: { as88: calls.s, define: [CALL=0x78, POWER=0x1e, VOLUME=0x07] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory:
        - { at: 0x2002, equals: 0xde }
        - { at: 0x2071, equals: 0x03 }
---
name: call 0x72 switches to the fast clock
rom: { as88: calls.s, define: [CALL=0x72, POWER=0xc3] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2002, equals: 0xde }
---
name: call 0x74 switches to the slow clock
rom: { as88: calls.s, define: [CALL=0x74, POWER=0xde] }
steps:
  - until: { reaches: done, within: 1 }
  - expect:
      registers:
        {
          a: 0xa5,
          b: 0x5b,
          hl: 0x1234,
          ix: 0x5678,
          iy: 0x9abc,
          sp: 0x2000,
          br: 0x77,
          sc: 0xf6,
          nb: 1,
          cb: 1,
          ep: 3,
          xp: 4,
          yp: 5,
        }
      memory: { at: 0x2002, equals: 0xc3 }
