; Moves the CPU to OSC3 for 1/4 s and back.
#include "common.inc"
        put   OSCILLATORS,0b0101
        wait  8
        put   OSCILLATORS,0b1101
        log   OSCILLATORS
        wait  8
        put   OSCILLATORS,0b0001
        jp    DONE
