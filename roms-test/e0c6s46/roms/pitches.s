; Plays each of the eight pitches for 1/4 s, then falls silent.
#include "common.inc"
        put   R4_PORT,0b0111
NEXT:   wait  8
        ld    x,BUZZER_TONE
        add   mx,1
        cp    mx,8
        jp    nz,NEXT
        put   R4_PORT,0b1111
        jp    DONE
