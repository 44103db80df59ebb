# pokemon-mini/pokemini at 941ed992, dev-misc/examples/bouncing/bouncing.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "bouncing, on our BIOS"
rom: { sha1: eeca56340210de5418c54365fc9f5a0585033ffd }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 8
  - expect:
      screen:
        over: 4
        frames:
          - 7a1c9db3cf91f43ae8a3c65026ef913b24100c7d
          - bdaa3b98a0a7c99d404f11dcc686b3b35fa211d3
---
name: "bouncing, on FreeBIOS"
rom: { sha1: eeca56340210de5418c54365fc9f5a0585033ffd }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 8
  - expect:
      screen:
        over: 4
        frames:
          - 7a1c9db3cf91f43ae8a3c65026ef913b24100c7d
          - bdaa3b98a0a7c99d404f11dcc686b3b35fa211d3
