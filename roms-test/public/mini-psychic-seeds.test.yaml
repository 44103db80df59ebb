# gameblabla/pokemini at 37e3324e, platform/kolibri/Release/psychic_seeds.min
# The frames are those of PokeMini 0.61, timed from the cartridge's entry.
name: "psychic_seeds, on our BIOS"
rom: { sha1: 66d6852ea00840627645c324b0cc0011ac1a85f6 }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 1.3
  - expect:
      screen:
        over: 0.5
        frames:
          - 6ab37263163df21a78284510b6f73d2ba06fc1f0
  - wait: 2.4
  - expect:
      screen:
        over: 1.2
        frames:
          - 8ca47d5d6a389f54987418f1ae48e19caec441ad
  - wait: 4.6
  - expect:
      screen:
        over: 10
        frames:
          - ccb88feaba10cc34f11fc14e30c6ea9603fbc03c
          - 1a93ac844c9c7833725cd047468f777fb86bdd65
          - 297eee950af650ad45c3bec65e3149c02c128937
          - cebc6ac65b75e4767e1b0ee974dd874da91528f2
          - 5f651f4e5e6748cd7ba12753ba557960d6c29f30
          - 25e3c342c34dc9571d2e7614f61867603e415a5b
---
name: "psychic_seeds, on FreeBIOS"
rom: { sha1: 66d6852ea00840627645c324b0cc0011ac1a85f6 }
bios: { sha1: b40421defb005e836913e4e39dc1a18aa3b8887e }
steps:
  - until: { reaches: 0x2102, within: 0.1 }
  - wait: 1.3
  - expect:
      screen:
        over: 0.5
        frames:
          - 6ab37263163df21a78284510b6f73d2ba06fc1f0
  - wait: 2.4
  - expect:
      screen:
        over: 1.2
        frames:
          - 8ca47d5d6a389f54987418f1ae48e19caec441ad
  - wait: 4.6
  - expect:
      screen:
        over: 10
        frames:
          - ccb88feaba10cc34f11fc14e30c6ea9603fbc03c
          - 1a93ac844c9c7833725cd047468f777fb86bdd65
          - 297eee950af650ad45c3bec65e3149c02c128937
          - cebc6ac65b75e4767e1b0ee974dd874da91528f2
          - 5f651f4e5e6748cd7ba12753ba557960d6c29f30
          - 25e3c342c34dc9571d2e7614f61867603e415a5b
