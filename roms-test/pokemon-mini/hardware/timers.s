; The programmable timers, the 256 Hz timer and the seconds counter.

#include "frame.inc"

begin:
#ifdef GATES
        ld   [br:TMR1_OSC], #FEED
        ld   [br:TMR2_SCALE], #SCALE
        ld   [br:TMR2_CTRL_LOW], #RUN
        report [br:TMR2_COUNT]
#endif

#ifdef LOADING
        ld   ba, #0x1234
        ld   [TMR1_PRESET], ba
        report [br:TMR1_COUNT]
        ld   [br:TMR1_CTRL_LOW], #TIMER_LOAD
        report [br:TMR1_COUNT]
        report [br:TMR1_COUNT + 1]
        ld   [br:TMR1_CTRL_LOW], #TIMER_16_BIT
        ld   [br:TMR1_CTRL_HIGH], #TIMER_LOAD
        report [br:TMR1_COUNT + 1]
        ld   [br:TMR1_CTRL_LOW], #0
        ld   [br:TMR1_CTRL_HIGH], #TIMER_LOAD
        report [br:TMR1_COUNT + 1]
#endif

#ifdef PIVOT
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR3_SCALE], #0xdd
        ld   ba, #0x2110
        ld   [TMR3_PRESET], ba
        ld   ba, #0x20f0
        ld   [TMR3_PIVOT], ba
        ld   [br:CONTROL], #WIDTH | TIMER_RUN | TIMER_LOAD
        await IRQ_ACT1, IRQ1_TIMER3_PIVOT
        report [br:TMR3_COUNT]
        report [br:TMR3_COUNT + 1]
#endif

#ifdef STOP_256
        ld   [br:TMR256_CTRL], #COUNTER_RUN
        await IRQ_ACT2, IRQ2_32HZ
        ld   [br:TMR256_CTRL], #0
#endif

#ifdef COUNT_SECONDS
        ld   [br:SEC_CTRL], #COUNTER_RUN | COUNTER_CLEAR
cleared:
        halt
#endif

#ifdef STOP_SECONDS
        ld   [br:SEC_CTRL], #0
stopped:
        halt
#endif

#ifdef SLEEP
stopped:
        slp
#endif

#ifdef WAKE
        ld   [br:IRQ_PRI2], #0x0c
        ld   [br:IRQ_ENA3], #KEY_A
        ld   [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
        ld   sc, #0
        slp
        report [br:TMR256_COUNT]
        await IRQ_ACT2, IRQ2_32HZ
        report [br:TMR256_COUNT]
#endif

done:   jrs  done
