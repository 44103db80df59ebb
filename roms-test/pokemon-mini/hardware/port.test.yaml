# It runs for 5 + 2 + 4 x 24 cycles of 1 us.
name: the motor runs only while its pin is an output holding 1
rom: { as88: port.s, define: [MOTOR] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      order:
        events: { rise: rumble rises, fall: rumble falls }
        allows: rise; fall
        complete: true
      diagram:
        signal:
          - { name: rumble, wave: "010", node: ".ab" }
        edge: ["a~>b [103, 103]"]
        unit: us
---
name: the infrared transmitter follows its pin when powered
rom: { as88: port.s, define: [TRANSMIT, POWER=0] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      order:
        events: { rise: ir-out rises, fall: ir-out falls }
        allows: rise; fall
        complete: true
---
name: the infrared transmitter stays dark when powered down
rom: { as88: port.s, define: [TRANSMIT, POWER=0x20] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect: { never: { signal: [{ name: ir-out, wave: "==" }] } }
---
name: the start of an infrared pulse interrupts when powered
rom: { as88: port.s, define: [RECEIVE, POWER=0] }
steps:
  - until: { reaches: ready }
  - drive: { ir-in: 1 }
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x1e, 0x45] }
      registers: { iy: RESULTS+2 }
---
name: the start of an infrared pulse is ignored when powered down
rom: { as88: port.s, define: [RECEIVE, POWER=0x20] }
steps:
  - until: { reaches: ready }
  - drive: { ir-in: 1 }
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x64] }
      registers: { iy: RESULTS+1 }
