; Counts its starts in M0. It feeds the watchdog only while K00 is low.
#include "common.inc"
        inc   m0
        log   LCD_CONTROL
        put   LCD_CONTROL,0
LOOP:   ld    x,K0_LEVELS
        fan   mx,1
        jp    nz,LOOP
        put   TIMER_RESETS,1
        jp    LOOP
