# anabolyc/Tamagotchi at 3ccf5cce, firmware/esp8266-tamagotchi/src/rom_12bit.h
# The screens and display RAM are those of BrickEmuPy, TamaLIB or MAME.
name: "tamagotchi-p1: idle"
rom: { sha1: 4b4979cf92dc9d2fb6d7295a38f209f3da144f72 }
steps:
  - wait: 9.8125
  - expect:
      screen: 55447910af434f04183339eac497a0715ad38c1b
      memory:
        - { at: 0xe00, size: 80, sha1: 26c321d78f4426ebfc54cbc86913d826fef916d5 }
        - { at: 0xe80, size: 80, sha1: eaf158100a7f33e87e16b9944e09c2913c82474e }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 9.125
  - expect:
      screen: a662185d99b27d706ccb264f4a17969e88b8a1a2
      memory:
        - { at: 0xe00, size: 80, sha1: 5eb971af351771bd5fc3a6174ac0fc6c8a9251af }
        - { at: 0xe80, size: 80, sha1: 5cced1ac7b7c57eaf974bbebf49e8fb672cfad09 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 9.1875
  - expect:
      screen: 55447910af434f04183339eac497a0715ad38c1b
      memory:
        - { at: 0xe00, size: 80, sha1: 26c321d78f4426ebfc54cbc86913d826fef916d5 }
        - { at: 0xe80, size: 80, sha1: eaf158100a7f33e87e16b9944e09c2913c82474e }
        - { at: 0xf71, mask: 0xe, equals: 0 }
---
name: "tamagotchi-p1: set-clock"
rom: { sha1: 4b4979cf92dc9d2fb6d7295a38f209f3da144f72 }
steps:
  - wait: 4.875
  - expect:
      screen: 55447910af434f04183339eac497a0715ad38c1b
      memory:
        - { at: 0xe00, size: 80, sha1: 26c321d78f4426ebfc54cbc86913d826fef916d5 }
        - { at: 0xe80, size: 80, sha1: eaf158100a7f33e87e16b9944e09c2913c82474e }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.125
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.25
  - expect:
      screen: cede1455273eef0468749336a5873bbe7b486a44
      memory:
        - { at: 0xe00, size: 80, sha1: 5c66af6615618267cff8cb250fbb6e523cc58249 }
        - { at: 0xe80, size: 80, sha1: 1d7da548ba3bc1e54d3ea5defe3eeb9cc4c0784d }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.5
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.5625
  - expect:
      screen: 41d8e3b478c2e68acc5dc23a6930dadfbf5e30a2
      memory:
        - { at: 0xe00, size: 80, sha1: 9e07f22d4cacdcded870bbf7f10db5333393b171 }
        - { at: 0xe80, size: 80, sha1: 1d7da548ba3bc1e54d3ea5defe3eeb9cc4c0784d }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.1875
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.5625
  - expect:
      screen: 0f6b892b02eb2fdc289c38343abfddeb2070a10b
      memory:
        - { at: 0xe00, size: 80, sha1: 96e4eca4a30d012afba49b6e0aea8b276e9443da }
        - { at: 0xe80, size: 80, sha1: 1d7da548ba3bc1e54d3ea5defe3eeb9cc4c0784d }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.1875
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.25
  - expect:
      screen: 831737720fba09158a4afe6ad475b299830514d8
      memory:
        - { at: 0xe00, size: 80, sha1: 5c39df0c0decd7ee9d275825e5c2031d3580441f }
        - { at: 0xe80, size: 80, sha1: 1d7da548ba3bc1e54d3ea5defe3eeb9cc4c0784d }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.5
  - hold: k00
  - wait: 0.25
  - release: k00
  - wait: 3.75
  - expect:
      screen: 4e012d00faa0d3e9d14d7781ab43de7d99f75880
      memory:
        - { at: 0xe00, size: 80, sha1: df1a555e2185fb2956bd38efb9fd558860c20e4d }
        - { at: 0xe80, size: 80, sha1: d0d3ba44077e31a72a6be31000a8d5fc49c3f1a1 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 1
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 4.6875
  - expect:
      screen: a662185d99b27d706ccb264f4a17969e88b8a1a2
      memory:
        - { at: 0xe00, size: 80, sha1: 5eb971af351771bd5fc3a6174ac0fc6c8a9251af }
        - { at: 0xe80, size: 80, sha1: 5cced1ac7b7c57eaf974bbebf49e8fb672cfad09 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
---
name: "tamagotchi-p1: hatch-and-status"
rom: { sha1: 4b4979cf92dc9d2fb6d7295a38f209f3da144f72 }
steps:
  - wait: 5
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.75
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.75
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.75
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.75
  - hold: k00
  - wait: 0.25
  - release: k00
  - wait: 4.75
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 298.6875
  - expect:
      screen: 2d6f68e1c690cc7b7f8119cd241152bbb2b984f6
      memory:
        - { at: 0xe00, size: 80, sha1: a979bb7240082ee73d39d150035b90915e975963 }
        - { at: 0xe80, size: 80, sha1: 95890e08a440721459773a1a7da05b2988044af7 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 20.5
  - expect:
      screen: 911f0f0c1f8e65090791177834bb1a080b550f37
      memory:
        - { at: 0xe00, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xe80, size: 80, sha1: 7320687ba6198f49d0eeca0cdae66576dea68b9c }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 4.5625
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.4375
  - expect:
      screen: 2bf04605041d82e10255466b7a7f8b030fb05212
      memory:
        - { at: 0xe00, size: 80, sha1: 93f2fb3fb297c27bef26c22b8f42c49ef757fb75 }
        - { at: 0xe80, size: 80, sha1: a96c18d2a2bf1d906b2376eabdb8206698736533 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.3125
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.375
  - expect:
      screen: b8beb42cb7b7ec35826af2d527c633e046b31388
      memory:
        - { at: 0xe00, size: 80, sha1: b8ca397063bc9e64986031467218238a3585908f }
        - { at: 0xe80, size: 80, sha1: b15f5d51647c3c8c4cfaa3d0188ea673fb820de5 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.375
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.75
  - hold: k02
  - expect:
      screen: 4883a71c023f69da3dd078b7c89701e153b30287
      memory:
        - { at: 0xe00, size: 80, sha1: 4f8b05c95ab57e4b340a1039afaaa769c8ac7af1 }
        - { at: 0xe80, size: 80, sha1: e49e157f9f753707273800ed192d86430da477df }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.25
  - release: k02
  - wait: 0.6875
  - expect:
      screen: 0d3a430eaf382cac66982ca9809cacd9f9523f9d
      memory:
        - { at: 0xe00, size: 80, sha1: d035cc3bde9c1360a4100ff796772b8d02cf2854 }
        - { at: 0xe80, size: 80, sha1: afca85744a75361f02cd2b85b94136155528628e }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.0625
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 0.6875
  - expect:
      screen: 2bf04605041d82e10255466b7a7f8b030fb05212
      memory:
        - { at: 0xe00, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xe80, size: 80, sha1: ee2c6a620807191ed9c264c347bf04e207add07b }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.0625
  - hold: k02
  - wait: 0.25
  - release: k02
  - wait: 1.4375
  - expect:
      screen: 0eb998522c728e307861786a87d00b0c0af18bc3
      memory:
        - { at: 0xe00, size: 80, sha1: 8fc36a50d0ba5aabfa3cb92d81fe9fdc4686e6a3 }
        - { at: 0xe80, size: 80, sha1: 00d45eb70c7e44095551aa1e2aecad8f583d9567 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 0.3125
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.75
  - expect:
      screen: d04681ec765dea7afe5b0125f3899d4ee45c00b3
      memory:
        - { at: 0xe00, size: 80, sha1: ad841c5378486563a2c1a099b92d2d1c40ad7a4a }
        - { at: 0xe80, size: 80, sha1: 1341000e69de798f77436d88fab53628820aad90 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 1
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 1.75
  - expect:
      screen: a75bebd6f33b433f3dabe1fa409b4844560b6cd5
      memory:
        - { at: 0xe00, size: 80, sha1: 2f09f2d64a7031ae4532e160a277487b47ae39c0 }
        - { at: 0xe80, size: 80, sha1: 7734f2435bd1270b9c05747513197829f68868ef }
        - { at: 0xf71, mask: 0xe, equals: 0 }
  - wait: 1
  - hold: k01
  - wait: 0.25
  - release: k01
  - wait: 2
  - expect:
      screen: 2a73ecb23273761e050f30b99f76b71e856d9b93
      memory:
        - { at: 0xe00, size: 80, sha1: 9a3db3e272e3904902f948952a4a31acdb1882d7 }
        - { at: 0xe80, size: 80, sha1: bfe1124913b6f93d992aea30dbc7bb2bf16524a9 }
        - { at: 0xf71, mask: 0xe, equals: 0 }
