name: two players of Pearl Dive swap their best scores
rom: { as88: ../../firmware/mini-demo/main.s }
link:
  rom: { as88: ../../firmware/mini-demo/main.s }
steps:
  - wait: 1
  - write: { at: best, value: [0x34, 0x12] }
  - { on: second, write: { at: best, value: [0x87, 0x09] } }
  - { on: second, press: b }
  - until: { reaches: compare_records, within: 1 }
  - wait: 0.2
  - expect:
      {
        memory: { at: friend_best, equals: [0x87, 0x09] },
        signals: { ir-out: 0 },
        screen: { png: you-lead.png, region: [8, 0, 80, 48] },
      }
  - { on: second, expect: { memory: { at: friend_best, equals: [0x34, 0x12] }, signals: { ir-out: 0 } } }
---
name: they may both press B at once
rom: { as88: ../../firmware/mini-demo/main.s }
link: demo:mini
steps:
  - wait: 1
  - write: { at: friend_best, value: [0xff, 0xff] }
  - hold: b
  - { on: second, hold: b }
  - until: { memory: { at: friend_best, equals: [0, 0] }, within: 1 }
---
name: with nobody to answer, Pearl Dive puts out its lamp after five seconds
rom: demo:mini
steps:
  - wait: 1
  - mark
  - press: b
  - wait: 6
  - expect:
      diagram:
        signal: [{ name: ir-out, wave: "010", node: ".ab" }]
        edge: ["a~>b [4.9, 5.1]"]
