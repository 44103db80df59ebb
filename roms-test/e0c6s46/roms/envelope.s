; Plays pitch TONE under the envelope at rate RATE, and restarts the envelope after 39/32 s.
#include "common.inc"
        put   BUZZER_TONE,TONE
        put   BUZZER_CONTROL,RATE*2+1
        wait  1
        put   R4_PORT,0b0111
        wait  15
        wait  15
        wait  8
        put   BUZZER_CONTROL,RATE*2+5
        jp    DONE
