name: the EEPROM starts erased, and stores acknowledged bytes at an address of 13 bits that wraps
rom: { as88: eeprom.s, define: [STORE] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x00, 0x00, 0x00, 0x00, 0x00] }
      registers: { iy: RESULTS+5 }
  - expect: { memory: { at: "eeprom:0x1fff", equals: 0x12 } }
  - expect: { memory: { at: "eeprom:0", equals: 0x34 } }
  # All the rest is 0xff.
  - expect: { memory: { at: "eeprom:1", size: 8190, sha1: 993e645ba7fd17bbb1807ec6a620e4cf9627d602 } }
---
name: the EEPROM reads on for as long as the CPU acknowledges, and then from where it stopped
rom: { as88: eeprom.s, define: [READ_ON] }
steps:
  - until: { reaches: begin }
  - write: { at: "eeprom:0x123", value: [0x5a, 0x81, 0x00] }
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x00, 0x00, 0x00, 0x00, 0x5a, 0x81, 0x00, 0x00] }
      registers: { iy: RESULTS+8 }
---
name: the EEPROM ignores another device's address, and bytes after a stop
rom: { as88: eeprom.s, define: [IGNORED] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x01, 0x01, 0x01, 0x01, 0x00, 0x00, 0x00, 0x01] }
      registers: { iy: RESULTS+8 }
  # Every byte is 0xff.
  - expect: { memory: { at: "eeprom:0", size: 8192, sha1: 5e2b96c19c4f5c63a5afa2de504d29fe64a4c908 } }
