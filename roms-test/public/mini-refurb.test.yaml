# remy/pm-refurb at 51d24765, refurb.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "refurb, on our BIOS"
rom: { sha1: f46e2668acf50b97f204a7a022fc1142dbeed26d }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - 8e4a75103f2ee6026ce01d070fd6d45ecc9078f2
---
name: "refurb with keys, on our BIOS"
rom: { sha1: f46e2668acf50b97f204a7a022fc1142dbeed26d }
steps:
  - write: { at: "eeprom:0", value: [0x47, 0x42, 0x4d, 0x4e] }
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 1
  - press: { keys: a, hold: 0.25 }
  - wait: 0.25
  - press: { keys: a, hold: 0.25 }
  - wait: 0.25
  - press: { keys: b, hold: 0.25 }
  - wait: 0.25
  - press: { keys: c, hold: 0.25 }
  - wait: 0.25
  - press: { keys: left, hold: 0.25 }
  - wait: 0.25
  - press: { keys: up, hold: 0.25 }
  - wait: 0.25
  - press: { keys: right, hold: 0.25 }
  - wait: 0.25
  - press: { keys: down, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 1.25
  - expect:
      screen:
        over: 1.5
        frames:
          - e3c6c1c4ba8793d3cd709a7b770a88a7d09e3ea2
---
name: "refurb, on FreeBIOS"
rom: { sha1: f46e2668acf50b97f204a7a022fc1142dbeed26d }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - 8e4a75103f2ee6026ce01d070fd6d45ecc9078f2
---
name: "refurb with keys, on FreeBIOS"
rom: { sha1: f46e2668acf50b97f204a7a022fc1142dbeed26d }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - write: { at: "eeprom:0", value: [0x47, 0x42, 0x4d, 0x4e] }
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 1
  - press: { keys: a, hold: 0.25 }
  - wait: 0.25
  - press: { keys: a, hold: 0.25 }
  - wait: 0.25
  - press: { keys: b, hold: 0.25 }
  - wait: 0.25
  - press: { keys: c, hold: 0.25 }
  - wait: 0.25
  - press: { keys: left, hold: 0.25 }
  - wait: 0.25
  - press: { keys: up, hold: 0.25 }
  - wait: 0.25
  - press: { keys: right, hold: 0.25 }
  - wait: 0.25
  - press: { keys: down, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 0.25
  - press: { keys: shock, hold: 0.25 }
  - wait: 1.25
  - expect:
      screen:
        over: 1.5
        frames:
          - e3c6c1c4ba8793d3cd709a7b770a88a7d09e3ea2
