# A line lasts 7 / 32,768 s (213.623 us), and a refresh 65 lines. Polled times may be out by 0.05 of a line,
# and stalls by 0.005.

name: the line counter runs from 1 to 65, 72 times a second
rom: { as88: renderer.s, define: [LINE_COUNTER] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x01] }
      registers: { iy: RESULTS+1 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [13874.818, 13896.178]"]
        unit: us
---
name: rate 0 ends a frame every 3 refreshes
rom: { as88: renderer.s, define: [RATE=0] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x00] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [41645.814, 41667.174]"]
        unit: us
---
name: rate 1 ends a frame every 6 refreshes
rom: { as88: renderer.s, define: [RATE=1] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x02] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [83302.308, 83323.668]"]
        unit: us
---
name: rate 2 ends a frame every 9 refreshes
rom: { as88: renderer.s, define: [RATE=2] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x04] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [124958.802, 124980.163]"]
        unit: us
---
name: rate 3 ends a frame every 12 refreshes
rom: { as88: renderer.s, define: [RATE=3] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x06] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [166615.296, 166636.657]"]
        unit: us
---
name: rate 4 ends a frame every 2 refreshes
rom: { as88: renderer.s, define: [RATE=4] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x08] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [27760.316, 27781.676]"]
        unit: us
---
name: rate 5 ends a frame every 4 refreshes
rom: { as88: renderer.s, define: [RATE=5] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x0a] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [55531.312, 55552.672]"]
        unit: us
---
name: rate 6 ends a frame every 6 refreshes
rom: { as88: renderer.s, define: [RATE=6] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x0c] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [83302.308, 83323.668]"]
        unit: us
---
name: rate 7 ends a frame every 8 refreshes
rom: { as88: renderer.s, define: [RATE=7] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x03, 0x0e] }
      registers: { iy: RESULTS+2 }
      diagram:
        signal:
          - { name: LAPS, wave: "===", node: ".ab", data: [0, 1, 2] }
        edge: ["a~>b [111073.304, 111094.665]"]
        unit: us
---
name: only a different rate clears the refresh counter
rom: { as88: renderer.s, define: [CHANGE_RATE] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x27, 0x03] }
      registers: { iy: RESULTS+2 }
---
name: PRC_COPY | PRC_MAP stops the CPU for 44 lines
rom: { as88: renderer.s, define: [STAGES=PRC_COPY|PRC_MAP] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xc0, 0x03] }
      registers: { iy: RESULTS+2 }
      order:
        events: { rise: stall rises, fall: stall falls }
        allows: rise; fall
        complete: true
      diagram:
        signal:
          - { name: stall, wave: "010", node: ".ab" }
        edge: ["a~>b [9398.347, 9400.481]"]
        unit: us
---
name: PRC_COPY | PRC_SPRITES stops the CPU for 44 lines
rom: { as88: renderer.s, define: [STAGES=PRC_COPY|PRC_SPRITES] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xc0, 0x03] }
      registers: { iy: RESULTS+2 }
      order:
        events: { rise: stall rises, fall: stall falls }
        allows: rise; fall
        complete: true
      diagram:
        signal:
          - { name: stall, wave: "010", node: ".ab" }
        edge: ["a~>b [9398.347, 9400.481]"]
        unit: us
---
name: PRC_COPY stops the CPU for 11 lines
rom: { as88: renderer.s, define: [STAGES=PRC_COPY] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xc0, 0x03] }
      registers: { iy: RESULTS+2 }
      order:
        events: { rise: stall rises, fall: stall falls }
        allows: rise; fall
        complete: true
      diagram:
        signal:
          - { name: stall, wave: "010", node: ".ab" }
        edge: ["a~>b [2348.786, 2350.921]"]
        unit: us
---
name: PRC_MAP | PRC_SPRITES stops the CPU for 0 lines
rom: { as88: renderer.s, define: [STAGES=PRC_MAP|PRC_SPRITES] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x40, 0x03] }
      registers: { iy: RESULTS+2 }
      never: { signal: [{ name: stall, wave: "==" }] }
---
name: nothing is drawn while the copy is off
rom: { as88: renderer.s, define: [NO_COPY] }
steps:
  - until: { reaches: done }
  # The frame buffer is all zeros.
  - expect: { memory: { at: 0x1000, size: 768, sha1: 025a14a110e180aa74754a185dd7a06e11d380d5 } }
---
name: a scroll past the map's limit reads back but does not move it, even when the map grows
rom: { as88: renderer.s, define: [SCROLL_LIMIT] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  # The first dark dot is at 8 - 3.
  - expect:
      screen: { png: pictures/row-to-5x0.png, region: [0, 0, 6, 1] }
      memory: { at: RESULTS, equals: [33] }
      registers: { iy: RESULTS+1 }
---
name: with the map off, sprites land on what the frame buffer holds
rom: { as88: renderer.s, define: [NO_MAP] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { memory: { at: 0x1000, equals: [0xa5, 0x05] } }
