; Waits for B, and then stores a mark, draws a column and plays a tone. Each name that is defined changes one thing.

#include "../pokemon-mini/hardware/frame.inc"

#ifdef MOVED
        .comm padding, 5
#endif
        .comm mark, 2

        ld   a, #0
        ld   [mark], a
        ld   [mark + 1], a
        ld   [br:PRC_MODE], #PRC_COPY
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR3_SCALE], #SCALE_LOW_ON
wait:   bit  [br:KEY_PAD], #KEY_B
        jrs  nz, wait
#ifdef LATE
        delay 10
#endif

#ifdef MARK
        ld   a, #6
#else
        ld   a, #5
#endif
store:  ld   [mark + 1], a
        ld   a, #7
        ld   [mark + 1], a

#ifdef COLUMN
        ld   a, #0x8f
#else
        ld   a, #0x83
#endif
draw:   ld   [FRAME_BUFFER + 10], a

#ifdef PITCH
        ld   ba, #4545
#else
        ld   ba, #4544
#endif
        ld   [TMR3_PRESET], ba
        ld   ba, #2272
        ld   [TMR3_PIVOT], ba
        ld   [br:AUD_VOL], #3
        ld   [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
done:   halt
        jrs  done
