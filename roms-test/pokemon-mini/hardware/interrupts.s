; The interrupt controller and its sources. Each handler reports its vector.

#include "frame.inc"

#macro unmask
        ld   sc, #0
        nop
        nop
#endm

begin:
#ifdef PRIORITIES
; Leaves the low underflow flags of timers 1 and 2 set, and enabled.
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR1_SCALE], #SCALE_LOW_ON
        ld   [br:TMR2_SCALE], #SCALE_LOW_ON
        ld   [br:TMR1_CTRL_LOW], #TIMER_RUN
        ld   [br:TMR2_CTRL_LOW], #TIMER_RUN
        await IRQ_ACT1, IRQ1_TIMER2_LOW
        ld   [br:TMR1_OSC], #0
        ld   [br:IRQ_ENA1], #IRQ1_TIMER1_LOW | IRQ1_TIMER2_LOW
        ld   [br:IRQ_PRI1], #(TIMER2 << 4) | (TIMER1 << 2)
        ld   sc, #MASK << 6
        delay 3
#endif

#ifdef DISABLED_FLAG
        ld   [br:IRQ_PRI2], #0x0c
        unmask
        ld   [br:IRQ_ACT3], #0
        report [br:IRQ_ACT3]
        ld   [br:IRQ_ACT3], #KEY_A
        report [br:IRQ_ACT3]
#endif

#ifdef ANY_KEY
        report [br:KEY_PAD]
        ld   [br:IRQ_PRI2], #0x04
        ld   [br:IRQ_ENA3], #0xff
        unmask
        delay 100
#endif

#ifdef ON_RELEASE
        ld   [br:KEY_EDGE], #0
ready:  report [br:IRQ_ACT3]
pressed:
        report [br:IRQ_ACT3]
#endif

#ifdef SHAKE
        report [br:IO_DATA]
        ld   [br:IRQ_ENA4], #IRQ4_SHOCK
        unmask
        delay 100
#endif

#ifdef CARTRIDGE_EDGE
        report [br:CART_PINS]
        ld   [br:IRQ_ENA2], #IRQ2_CARTRIDGE_PIN
        unmask
#endif

#ifdef HALTING
        ld   [br:IRQ_PRI2], #0x40
        ld   [br:IRQ_ENA2], #IRQ2_8HZ
        ld   [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
        ld   sc, #0
        halt
        report [br:TMR256_COUNT]
#endif

done:   jrs  done
