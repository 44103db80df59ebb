; Runs the stopwatch for 1/4 s, stops it, clears it, then takes its interrupts.
#include "common.inc"
        wait  1
        put   STOPWATCH_CONTROL,1
        wait  8
        put   STOPWATCH_CONTROL,0
        wait  4
        log_byte STOPWATCH
        log   STOPWATCH_FACTORS
        put   STOPWATCH_CONTROL,2
        log_byte STOPWATCH
        put   STOPWATCH_CONTROL,1
        put   STOPWATCH_MASK,3
        jp    IDLE
