# asterick/minimon.js at 19cab9b7, roms/6shades.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "6shades, on our BIOS"
rom: { sha1: aec651cbe0d184e65c87de3aa2f93a731a65182e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 10
  - expect:
      screen: { png: { sha1: 54bb39e4ed49aaeec5c5790165b3516d79647c3b }, over: 10, tolerance: 24 }
---
name: "6shades, on FreeBIOS"
rom: { sha1: aec651cbe0d184e65c87de3aa2f93a731a65182e }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 10
  - expect:
      screen: { png: { sha1: 54bb39e4ed49aaeec5c5790165b3516d79647c3b }, over: 10, tolerance: 24 }
