# a and b are the first and last rises at 4,096 Hz. The arrows add up to the whole wait, which fixes their times.

name: a one-shot lasts 8 or 16 ticks of 256 Hz from the next one, and not over the steady tone
rom: { as62: one-shot.s }
machine: e0c6s46
steps:
  - wait: 0.25
  - expect:
      tone: { hertz: 4096, seconds: 0.03125 }
      diagram:
        signal:
          - { name: buzzer, wave: "0.1x010.", node: ".sa..b.e" }
        edge:
          - "s~>a [0.03515625, 0.03515625]"
          - "a~>b [0.031005859375, 0.031005859375]"
          - "b~>e [0.183837890625, 0.183837890625]"
  - mark
  - wait: 0.125
  - expect:
      tone: { hertz: 4096, seconds: 0.0625 }
      diagram:
        signal:
          - { name: buzzer, wave: "0.1x010.", node: ".sa..b.e" }
        edge:
          - "s~>a [0.00390625, 0.00390625]"
          - "a~>b [0.062255859375, 0.062255859375]"
          - "b~>e [0.058837890625, 0.058837890625]"
  - mark
  - wait: 0.12
  - expect: { never: { signal: [{ name: buzzer, wave: "01" }] } }
  - wait: 0.105
  - expect: { memory: { at: 0x100, equals: "8 0 0 00" } }
