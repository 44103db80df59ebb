; Lets a timer set its flag twice. The flag is enabled but masked, so `irq` shows the period.

#include "frame.inc"

; Reports the register `shown` when the flag is first set.
#macro twice flags, flag, shown
        await flags, flag
        report [br:shown]
        ld   [br:flags], #flag
        await flags, flag
#endm

; Counts 10,000 steps in 16-bit mode. The high half's own ratio is the slowest.
#macro wide scale, preset, control, flag
        ld   [br:IRQ_ENA1], #flag
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:scale], #0x70 | SCALE_LOW_ON
        ld   ba, #9999
        ld   [preset], ba
        ld   [br:control], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
        twice IRQ_ACT1, flag, IRQ_ACT1
#endm

        ld   [br:IRQ_PRI1], #0xff
        ld   [br:IRQ_PRI2], #0xc0

begin:
#ifdef FROM_OSC3
        ld   [br:IRQ_ENA1], #IRQ1_TIMER1_LOW
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR1_SCALE], #SCALE_LOW_ON | RATIO
        ld   [br:TMR1_PRESET], #199
        ld   [br:TMR1_CTRL_LOW], #TIMER_RUN | TIMER_LOAD
        twice IRQ_ACT1, IRQ1_TIMER1_LOW, IRQ_ACT1
#endif

#ifdef FROM_OSC1
        ld   [br:IRQ_ENA1], #IRQ1_TIMER2_HIGH
        ld   [br:TMR1_OSC], #FEED_OSC1
        ld   [br:TMR2_OSC], #2
        ld   [br:TMR2_SCALE], #SCALE_HIGH_ON | (RATIO << 4)
        ld   [br:TMR2_PRESET + 1], #9
        ld   [br:TMR2_CTRL_HIGH], #TIMER_RUN | TIMER_LOAD
        twice IRQ_ACT1, IRQ1_TIMER2_HIGH, IRQ_ACT1
#endif

#ifdef WIDE_1
        wide TMR1_SCALE, TMR1_PRESET, TMR1_CTRL_LOW, IRQ1_TIMER1_HIGH
#endif

#ifdef WIDE_2
        wide TMR2_SCALE, TMR2_PRESET, TMR2_CTRL_LOW, IRQ1_TIMER2_HIGH
#endif

#ifdef WIDE_3
        wide TMR3_SCALE, TMR3_PRESET, TMR3_CTRL_LOW, IRQ1_TIMER3_HIGH
#endif

#ifdef CLOCK_FLAG
        ld   [br:IRQ_ENA2], #CLOCK_FLAG
        ld   [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
        twice IRQ_ACT2, CLOCK_FLAG, TMR256_COUNT
#endif

done:   jrs  done
