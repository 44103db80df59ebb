# 0x4d and 0x4e are the "MN" at 0x2100.
name: RAM takes writes; the BIOS and the cartridge do not
rom: { as88: memory.s, define: [WRITES] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x5a, 0x00, 0x4d] }
      registers: { iy: RESULTS+3 }
---
name: the cartridge is padded to a power of two and repeats, with its hidden start showing above 2 MiB
rom: { as88: memory.s, define: [MIRRORS] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff, 0x4e, 0x77, 0x4d] }
      registers: { iy: RESULTS+4 }
---
name: code above 0x8000 comes from the selected bank
rom: { as88: memory.s, define: [BANKS] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x05, 0x01] }
      registers: { iy: RESULTS+2 }
---
name: an address with no register reads the instruction's last byte
rom: { as88: memory.s, define: [OPEN_BUS] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0xc5, 0x20] }
      registers: { iy: RESULTS+3 }
