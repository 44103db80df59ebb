# The write takes 4 cycles, which is 8 steps at 2 MHz, down from 0xff.
name: a timer counts with its oscillator, its prescaler and its run bit on
rom: { as88: timers.s, define: [GATES, FEED=FEED_OSC3, SCALE=SCALE_LOW_ON, RUN=TIMER_RUN] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xf7] }
      registers: { iy: RESULTS+1 }
---
name: a timer stands still with only the other oscillator fed
rom: { as88: timers.s, define: [GATES, FEED=FEED_OSC1, SCALE=SCALE_LOW_ON, RUN=TIMER_RUN] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff] }
      registers: { iy: RESULTS+1 }
---
name: a timer stands still with only the other half's prescaler on
rom: { as88: timers.s, define: [GATES, FEED=FEED_OSC3, SCALE=SCALE_HIGH_ON, RUN=TIMER_RUN] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff] }
      registers: { iy: RESULTS+1 }
---
name: a timer stands still without its run bit
rom: { as88: timers.s, define: [GATES, FEED=FEED_OSC3, SCALE=SCALE_LOW_ON, RUN=0] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff] }
      registers: { iy: RESULTS+1 }
---
name: a preset reaches the count only through the load bit of its half
rom: { as88: timers.s, define: [LOADING] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff, 0x34, 0xff, 0xff, 0x12] }
      registers: { iy: RESULTS+5 }
---
name: timer 3 sets the pivot flag when its count reaches the pivot, in 16-bit mode
rom: { as88: timers.s, define: [PIVOT, CONTROL=TMR3_CTRL_LOW, WIDTH=TIMER_16_BIT] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xf0, 0x20] }
      registers: { iy: RESULTS+2 }
---
name: timer 3 sets the pivot flag when its count reaches the pivot, in 8-bit mode
rom: { as88: timers.s, define: [PIVOT, CONTROL=TMR3_CTRL_HIGH, WIDTH=0] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0xff, 0x20] }
      registers: { iy: RESULTS+2 }
---
name: the 256 Hz timer holds its count while stopped
rom: { as88: timers.s, define: [STOP_256] }
steps:
  - until: { reaches: done }
  - wait: 0.3
  - expect: { memory: { at: 0x2041, equals: 8 } }
---
name: the seconds counter counts whole seconds from its clearing, in 24 bits
rom: { as88: timers.s, define: [COUNT_SECONDS] }
steps:
  - until: { reaches: cleared }
  - wait: 0.999
  - expect: { memory: { at: 0x2009, equals: [0, 0, 0] } }
  - wait: 0.002
  - expect: { memory: { at: 0x2009, equals: [1, 0, 0] } }
  - wait: 0x122
  - expect: { memory: { at: 0x2009, equals: [0x23, 1, 0] } }
---
name: the seconds counter stands still while its run bit is clear
rom: { as88: timers.s, define: [STOP_SECONDS] }
steps:
  - until: { reaches: stopped }
  - wait: 3
  - expect: { memory: { at: 0x2009, equals: 0 } }
---
name: the seconds counter stands still while SLP has stopped the oscillators
rom: { as88: timers.s, define: [SLEEP] }
steps:
  - until: { reaches: stopped }
  - wait: 3
  - expect: { memory: { at: 0x2009, equals: 0 } }
---
name: a key ends SLP, and the timers go on from where they stopped
rom: { as88: timers.s, define: [WAKE] }
steps:
  - wait: 0.7
  - hold: a
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x38, 0x00, 0x08] }
      registers: { iy: RESULTS+3 }
