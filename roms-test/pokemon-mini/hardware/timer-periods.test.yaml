# An edge is seen at the end of the instruction that it falls in, so a period may be out by less than 4 us.

# 200 x 2 / 4 MHz
name: ratio 0 divides OSC3 by 2
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=0] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [96.001, 103.999]"]
        unit: us
---
# 200 x 8 / 4 MHz
name: ratio 1 divides OSC3 by 8
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=1] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [396.001, 403.999]"]
        unit: us
---
# 200 x 32 / 4 MHz
name: ratio 2 divides OSC3 by 32
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=2] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [1596.001, 1603.999]"]
        unit: us
---
# 200 x 64 / 4 MHz
name: ratio 3 divides OSC3 by 64
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=3] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [3196.001, 3203.999]"]
        unit: us
---
# 200 x 128 / 4 MHz
name: ratio 4 divides OSC3 by 128
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=4] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [6396.001, 6403.999]"]
        unit: us
---
# 200 x 256 / 4 MHz
name: ratio 5 divides OSC3 by 256
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=5] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [12796.001, 12803.999]"]
        unit: us
---
# 200 x 1024 / 4 MHz
name: ratio 6 divides OSC3 by 1024
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=6] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [51196.001, 51203.999]"]
        unit: us
---
# 200 x 4096 / 4 MHz
name: ratio 7 divides OSC3 by 4096
rom: { as88: timer-periods.s, define: [FROM_OSC3, RATIO=7] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [204796.001, 204803.999]"]
        unit: us
---
# 10 x 1 / 32,768 Hz
name: ratio 0 divides OSC1 by 1, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=0] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [301.177, 309.175]"]
        unit: us
---
# 10 x 2 / 32,768 Hz
name: ratio 1 divides OSC1 by 2, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=1] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [606.353, 614.351]"]
        unit: us
---
# 10 x 4 / 32,768 Hz
name: ratio 2 divides OSC1 by 4, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=2] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [1216.704, 1224.702]"]
        unit: us
---
# 10 x 8 / 32,768 Hz
name: ratio 3 divides OSC1 by 8, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=3] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [2437.407, 2445.405]"]
        unit: us
---
# 10 x 16 / 32,768 Hz
name: ratio 4 divides OSC1 by 16, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=4] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [4878.814, 4886.811]"]
        unit: us
---
# 10 x 32 / 32,768 Hz
name: ratio 5 divides OSC1 by 32, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=5] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [9761.626, 9769.624]"]
        unit: us
---
# 10 x 64 / 32,768 Hz
name: ratio 6 divides OSC1 by 64, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=6] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [19527.251, 19535.249]"]
        unit: us
---
# 10 x 128 / 32,768 Hz
name: ratio 7 divides OSC1 by 128, in a high half
rom: { as88: timer-periods.s, define: [FROM_OSC1, RATIO=7] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [39058.501, 39066.499]"]
        unit: us
---
# 10,000 / 2 MHz
name: timer 1 in 16-bit mode follows its low half and sets only the high flag
rom: { as88: timer-periods.s, define: [WIDE_1] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [4996.001, 5003.999]"]
        unit: us
      memory: { at: RESULTS, mask: 0x14, equals: 0 }
---
# 10,000 / 2 MHz
name: timer 2 in 16-bit mode follows its low half and sets only the high flag
rom: { as88: timer-periods.s, define: [WIDE_2] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [4996.001, 5003.999]"]
        unit: us
      memory: { at: RESULTS, mask: 0x14, equals: 0 }
---
# 10,000 / 2 MHz
name: timer 3 in 16-bit mode follows its low half and sets only the high flag
rom: { as88: timer-periods.s, define: [WIDE_3] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [4996.001, 5003.999]"]
        unit: us
      memory: { at: RESULTS, mask: 0x14, equals: 0 }
---
name: the 256 Hz timer sets its 32 Hz flag, first at count 8
rom: { as88: timer-periods.s, define: [CLOCK_FLAG=IRQ2_32HZ] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [31246.001, 31253.999]"]
        unit: us
      memory: { at: RESULTS, equals: [8] }
      registers: { iy: RESULTS+1 }
---
name: the 256 Hz timer sets its 8 Hz flag, first at count 32
rom: { as88: timer-periods.s, define: [CLOCK_FLAG=IRQ2_8HZ] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [124996.001, 125003.999]"]
        unit: us
      memory: { at: RESULTS, equals: [32] }
      registers: { iy: RESULTS+1 }
---
name: the 256 Hz timer sets its 2 Hz flag, first at count 128
rom: { as88: timer-periods.s, define: [CLOCK_FLAG=IRQ2_2HZ] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [499996.001, 500003.999]"]
        unit: us
      memory: { at: RESULTS, equals: [128] }
      registers: { iy: RESULTS+1 }
---
name: the 256 Hz timer sets its 1 Hz flag, first at count 0
rom: { as88: timer-periods.s, define: [CLOCK_FLAG=IRQ2_1HZ] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [999996.001, 1000003.999]"]
        unit: us
      memory: { at: RESULTS, equals: [0] }
      registers: { iy: RESULTS+1 }
