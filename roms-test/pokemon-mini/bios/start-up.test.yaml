# 0x2102 is the cartridge's entry, and the hash is that of 4 KiB of zeros. A soft reset keeps contrast 20 at
# 0x2000, bit 1 of 0x2002, 2 s at 0x2009, the preset at 0x203a and the 32 Hz flag at 0x2028.

name: a cold reset reaches the cartridge within 0.1 s, with Nintendo's entry values
rom: { as88: idle.s }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x7f, 0x20, 0xdc] }
        - { at: 0x2008, equals: 0x01 }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
---
name: a cold reset passes the keys that were held in B
rom: { as88: idle.s }
steps:
  - press: { keys: c, hold: 0.01 }
  - until: { reaches: 0x2102, within: 1 }
  - expect: { registers: { b: 0xfb } }
---
name: the BIOS has 0 in the word at 0x96 and 0xFFF1 in the word at 0x40
rom: { as88: idle.s }
steps:
  - expect:
      memory:
        - { at: 0x96, size: 2, equals: 0 }
        - { at: 0x40, size: 2, equals: 0xfff1 }
---
name: a soft reset follows division by zero, and keeps the time, the contrast and the timers' registers
rom: { as88: soft-reset.s }
steps:
  - until: { reaches: ready, within: 3 }
  - expect: { screen: ../hardware/pictures/all.png }
  - until: { reaches: 0x2102, within: 0.2 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x53, 0x20, 0xde] }
        - { at: 0x2008, equals: [0x01, 0x02] }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x203a, equals: 0x42 }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x2028, mask: 0x20, equals: 0x20 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
      screen: ../hardware/pictures/blank.png
---
name: a soft reset follows NMI, and keeps the time, the contrast and the timers' registers
rom: { as88: soft-reset.s, define: [VECTOR=0x04] }
steps:
  - until: { reaches: ready, within: 3 }
  - expect: { screen: ../hardware/pictures/all.png }
  - until: { reaches: 0x2102, within: 0.2 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x53, 0x20, 0xde] }
        - { at: 0x2008, equals: [0x01, 0x02] }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x203a, equals: 0x42 }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x2028, mask: 0x20, equals: 0x20 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
      screen: ../hardware/pictures/blank.png
---
name: a soft reset follows unused vector 0x22, and keeps the time, the contrast and the timers' registers
rom: { as88: soft-reset.s, define: [VECTOR=0x22] }
steps:
  - until: { reaches: ready, within: 3 }
  - expect: { screen: ../hardware/pictures/all.png }
  - until: { reaches: 0x2102, within: 0.2 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x53, 0x20, 0xde] }
        - { at: 0x2008, equals: [0x01, 0x02] }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x203a, equals: 0x42 }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x2028, mask: 0x20, equals: 0x20 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
      screen: ../hardware/pictures/blank.png
---
name: a soft reset follows unused vector 0x24, and keeps the time, the contrast and the timers' registers
rom: { as88: soft-reset.s, define: [VECTOR=0x24] }
steps:
  - until: { reaches: ready, within: 3 }
  - expect: { screen: ../hardware/pictures/all.png }
  - until: { reaches: 0x2102, within: 0.2 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x53, 0x20, 0xde] }
        - { at: 0x2008, equals: [0x01, 0x02] }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x203a, equals: 0x42 }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x2028, mask: 0x20, equals: 0x20 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
      screen: ../hardware/pictures/blank.png
---
name: a soft reset follows ejection while awake, and keeps the time, the contrast and the timers' registers
rom: { as88: soft-reset.s, define: [VECTOR=0x26] }
steps:
  - until: { reaches: ready, within: 3 }
  - expect: { screen: ../hardware/pictures/all.png }
  - until: { reaches: 0x2102, within: 0.2 }
  - expect:
      registers:
        {
          a: 0xff,
          b: 0xff,
          hl: 0,
          ix: 0,
          iy: 0,
          sp: 0x2000,
          br: 0,
          sc: 0x80,
          nb: 1,
          cb: 1,
          ep: 0,
          xp: 0,
          yp: 0,
        }
      memory:
        - { at: 0x2000, equals: [0x53, 0x20, 0xde] }
        - { at: 0x2008, equals: [0x01, 0x02] }
        - { at: 0x2010, equals: 0x08 }
        - { at: 0x2018, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2020, equals: [0x00, 0x30, 0x02, 0x00, 0x02, 0x00, 0x00] }
        - { at: 0x203a, equals: 0x42 }
        - { at: 0x2040, equals: 0x00 }
        - { at: 0x2044, equals: [0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2050, equals: [0xff, 0x00] }
        - { at: 0x2054, equals: [0x01, 0x01] }
        - { at: 0x2060, equals: [0x32, 0x64, 0x00] }
        - { at: 0x2070, equals: [0x00, 0x00] }
        - { at: 0x2080, equals: 0x00 }
        - { at: 0x2082, equals: [0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00] }
        - { at: 0x2081, mask: 0x0f, equals: 7 }
        - { at: 0x2028, mask: 0x20, equals: 0x20 }
        - { at: 0x1000, size: 0x1000, sha1: 1ceaf73df40e531df3bfb26b4fb7cd95fb7bff1d }
      screen: ../hardware/pictures/blank.png
