# pokemon-mini/pokemini at 941ed992, dev-misc/examples/sound_tst/sound_tst.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "sound_tst, on our BIOS"
rom: { sha1: bb5f15202ad849874ebd0566052f64e39cf28dcd }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - 5fc051fcc291600c21435df24ec05b88d7daf530
---
name: "sound_tst, on FreeBIOS"
rom: { sha1: bb5f15202ad849874ebd0566052f64e39cf28dcd }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - 5fc051fcc291600c21435df24ec05b88d7daf530
