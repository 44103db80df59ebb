# IY shows how many results there are. The low halves of timers 1 and 2 have the vectors 0x10 and 0x0c.

name: priorities 1 and 1 under mask 0 take timer 2 then timer 1
rom: { as88: interrupts.s, define: [PRIORITIES, TIMER1=1, TIMER2=1, MASK=0] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x0c, 0x10] }
      registers: { iy: RESULTS+2 }
---
name: priorities 3 and 2 under mask 0 take timer 1 then timer 2
rom: { as88: interrupts.s, define: [PRIORITIES, TIMER1=3, TIMER2=2, MASK=0] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x10, 0x0c] }
      registers: { iy: RESULTS+2 }
---
name: priorities 3 and 2 under mask 2 take timer 1
rom: { as88: interrupts.s, define: [PRIORITIES, TIMER1=3, TIMER2=2, MASK=2] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x10] }
      registers: { iy: RESULTS+1 }
---
name: priorities 0 and 1 under mask 0 take timer 2
rom: { as88: interrupts.s, define: [PRIORITIES, TIMER1=0, TIMER2=1, MASK=0] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x0c] }
      registers: { iy: RESULTS+1 }
---
name: priorities 3 and 3 under mask 3 take nothing
rom: { as88: interrupts.s, define: [PRIORITIES, TIMER1=3, TIMER2=3, MASK=3] }
steps:
  - until: { reaches: done }
  - expect: { registers: { iy: RESULTS } }
---
name: a flag is set while disabled, and cleared only by writing 1 to it
rom: { as88: interrupts.s, define: [DISABLED_FLAG] }
steps:
  - until: { reaches: begin }
  - hold: [a, up]
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x09, 0x08] }
      registers: { iy: RESULTS+2 }
---
name: bit 0 is the key a, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: a
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xfe, 0x38] }
      registers: { iy: RESULTS+2 }
---
name: bit 1 is the key b, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: b
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xfd, 0x36] }
      registers: { iy: RESULTS+2 }
---
name: bit 2 is the key c, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: c
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xfb, 0x34] }
      registers: { iy: RESULTS+2 }
---
name: bit 3 is the key up, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: up
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xf7, 0x32] }
      registers: { iy: RESULTS+2 }
---
name: bit 4 is the key down, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: down
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xef, 0x30] }
      registers: { iy: RESULTS+2 }
---
name: bit 5 is the key left, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: left
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xdf, 0x2e] }
      registers: { iy: RESULTS+2 }
---
name: bit 6 is the key right, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: right
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xbf, 0x2c] }
      registers: { iy: RESULTS+2 }
---
name: bit 7 is the key power, low while pressed, with its own vector
rom: { as88: interrupts.s, define: [ANY_KEY] }
steps:
  - until: { reaches: begin }
  - hold: power
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x7f, 0x2a] }
      registers: { iy: RESULTS+2 }
---
name: a key's flag can be set on release instead
rom: { as88: interrupts.s, define: [ON_RELEASE] }
steps:
  - until: { reaches: ready }
  - hold: b
  - until: { reaches: pressed }
  - release: b
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x00, 0x02] }
      registers: { iy: RESULTS+2 }
---
name: a shake pulls its pin low and interrupts once
rom: { as88: interrupts.s, define: [SHAKE] }
steps:
  - until: { reaches: begin }
  - hold: shock
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x24, 0x20] }
      registers: { iy: RESULTS+2 }
---
name: the cartridge's pin interrupts on the chosen edge
rom: { as88: interrupts.s, define: [CARTRIDGE_EDGE] }
steps:
  - until: { reaches: begin }
  - drive: { cartridge-irq: 1 }
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x01, 0x28] }
      registers: { iy: RESULTS+2 }
---
name: HALT lasts until an interrupt is accepted
rom: { as88: interrupts.s, define: [HALTING] }
steps:
  - until: { reaches: begin }
  - mark
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x18, 32] }
      registers: { iy: RESULTS+2 }
      order:
        events: { rise: halt rises, fall: halt falls }
        allows: rise; fall
        complete: true
