# Jhynjhiruu/rpg at 7b13dae6, rpg.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "rpg, on our BIOS"
rom: { sha1: ceb86bca292e4a42411526fdf6cbeea3461774db }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 10
  - expect:
      screen: { png: { sha1: 08d7b2182ab08a522ab9a3c57024a99e5ea978b9 }, over: 10, tolerance: 24 }
---
name: "rpg, on FreeBIOS"
rom: { sha1: ceb86bca292e4a42411526fdf6cbeea3461774db }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 10
  - expect:
      screen: { png: { sha1: 08d7b2182ab08a522ab9a3c57024a99e5ea978b9 }, over: 10, tolerance: 24 }
