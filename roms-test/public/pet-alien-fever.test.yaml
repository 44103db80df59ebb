# azya52/BrickEmuPy at b8763c2b, assets/AlienFever.bin
# The screens and display RAM are those of BrickEmuPy, TamaLIB or MAME.
name: "alien-fever: idle"
rom: { sha1: 7927e198f8989861ba057150e59d1f4ad403c1d2 }
steps:
  - wait: 5.1875
  - expect:
      screen: 7e8b2c5d6b60a1f37200c38b01c46af8ee51ca01
      memory:
        - { at: 0xe00, size: 80, sha1: ff2a542bbc8310deed50af8c9a09721a1bba7d0d }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
---
name: "alien-fever: menu"
rom: { sha1: 7927e198f8989861ba057150e59d1f4ad403c1d2 }
steps:
  - wait: 2
  - hold: k00
  - wait: 0.1875
  - expect:
      screen: 7e8b2c5d6b60a1f37200c38b01c46af8ee51ca01
      memory:
        - { at: 0xe00, size: 80, sha1: ff2a542bbc8310deed50af8c9a09721a1bba7d0d }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.0625
  - release: k00
  - wait: 1.75
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.8125
  - expect:
      screen: 5d218cac3acfd8d2c40c50cc49a7e4a666b82f00
      memory:
        - { at: 0xe00, size: 80, sha1: 6606f619099a97ff6060511338446a3dc71a6774 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 1.9375
  - hold: k03
  - wait: 0.25
  - release: k03
  - wait: 2.5
  - expect:
      screen: 87b4da37dc658ffd088c913300b98fa7bfbdf7f2
      memory:
        - { at: 0xe00, size: 80, sha1: bd89ce51af14f5de4eb588e2f19512e62192fb06 }
        - { at: 0xe80, size: 80, sha1: 6fbca5935fb8c9c7146a0dbd9a14be8e881261d2 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
