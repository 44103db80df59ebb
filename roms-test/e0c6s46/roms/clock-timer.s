; Reads TM as it runs and after TMRST, then takes its 8, 2 and 1 Hz interrupts.
#include "common.inc"
        wait  3
        log_byte TIMER
        put   TIMER_RESETS,2
        log_byte TIMER
        put   TIMER_MASK,0b1110
        jp    IDLE
