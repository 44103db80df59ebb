# pokemon-mini/pokemini at 941ed992, dev-misc/examples/framebuffer/framebuffer.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "framebuffer, on our BIOS"
rom: { sha1: fd8d7fef7e79e2e121a65e16ef4dbf967192b6de }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - d44676aae73436a3386fb2ad1f72dc29ec3dcf3a
---
name: "framebuffer, on FreeBIOS"
rom: { sha1: fd8d7fef7e79e2e121a65e16ef4dbf967192b6de }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 2
  - expect:
      screen:
        over: 8
        frames:
          - d44676aae73436a3386fb2ad1f72dc29ec3dcf3a
