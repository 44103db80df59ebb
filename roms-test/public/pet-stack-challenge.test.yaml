# azya52/BrickEmuPy at b8763c2b, assets/RadioShackStackChallenge.bin
# The screens and display RAM are those of BrickEmuPy, TamaLIB or MAME.
name: "stack-challenge: idle"
rom: { sha1: 52b80d70aa7fc3b6323799403b3aba0e3d957f3b }
machine: e0c6s46
steps:
  - wait: 3.1875
  - expect:
      screen: { sha1: 1aa0cb9b7917d445fa9b429eb28da8ff0c7a67d7, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
---
name: "stack-challenge: power-on-and-options"
rom: { sha1: 52b80d70aa7fc3b6323799403b3aba0e3d957f3b }
machine: e0c6s46
steps:
  - wait: 1.1875
  - expect:
      screen: { sha1: 1aa0cb9b7917d445fa9b429eb28da8ff0c7a67d7, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
  - wait: 0.8125
  - hold: k10
  - wait: 0.25
  - release: k10
  - wait: 2.5
  - expect:
      screen: { sha1: a549525ebf1fed66dfde2ef6ef1dcbd99dc33d5c, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: 8008a0fd8034b273e8eac900fd1ef5e0ec76443f }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
  - wait: 0.25
  - hold: k00
  - wait: 0.25
  - release: k00
  - wait: 1.5
  - expect:
      screen: { sha1: 7f47eb298752cee09794f26f54d077f0946244a8, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: 969cd6f3e010dd4c4201156f4b079b91437bf5a8 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
  - wait: 0.25
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 1.5
  - expect:
      screen: { sha1: ea7634558661049fa1477ab30f59151f20326f69, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: aac912c092eb5385146e0eaed2b59e4055314e17 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
  - wait: 0.25
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 3.75
  - expect:
      screen: { sha1: e9fe5390a6a58d3d9ca1116c5589144401145f2a, region: [0, 0, 40, 8] }
      memory:
        - { at: 0xe00, size: 80, sha1: a07a037e3847104ca280a5710f2e517bc2b86a00 }
        - { at: 0xe80, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xf71, mask: 0xe, equals: 2 }
