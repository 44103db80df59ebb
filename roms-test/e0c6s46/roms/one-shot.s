; Fires a short and a long one-shot, then tries one over the steady tone.
#include "common.inc"
        wait  1
        put   BUZZER_CONTROL,8
        log   BUZZER_CONTROL
        wait  7
        log   BUZZER_CONTROL
        put   BUZZER_TONE,8
        put   BUZZER_CONTROL,8
        wait  8
        put   R4_PORT,0b0111
        put   BUZZER_CONTROL,8
        log   BUZZER_CONTROL
        jp    DONE
