; Concert A: 2 MHz / (4544 + 1) = 440.04 Hz, high for half of each period.

#include "frame.inc"

        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR3_SCALE], #SCALE_LOW_ON
        ld   ba, #4544
        ld   [TMR3_PRESET], ba
        ld   ba, #2272
        ld   [TMR3_PIVOT], ba
        ld   [br:AUD_VOL], #3
        ld   [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
done:   halt
        jrs  done
