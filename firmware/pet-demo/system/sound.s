; The tune player. No instruction reads ROM, so a tune is code that writes its notes into TUNE_PAGE.
; The programmable timer then steps through them, and runs only for that long.

#include "../sprig.inc"
#include "notes.inc"

#define TICKS_PER_STEP  16              ; of 256 Hz

        .code
; Expects Y in IO_PAGE.
start_sound:
        put     TIMER_RELOAD,TICKS_PER_STEP&0xf
        put     TIMER_RELOAD+1,TICKS_PER_STEP>>4
        put     TIMER_SOURCE,TIMER_256HZ
        put     TIMER_MASK,1
        ret

; Ends any tune, and points X at the place for the next.
open_tune:
        call    stop_tune
        di                              ; this core may misread a factor with interrupts on
        get     TIMER_FACTOR
        ei
        point_x_at TUNE_PAGE
        ld      x,0
        ret

start_tune:
        point_x_at CANVAS_PAGE
        point_y_at VARIABLE_PAGE
        put     note_address,0
        put     note_address+1,0
        call    next_note
        put     TIMER_CONTROL,TIMER_LOAD|TIMER_RUN
        point_y_at VARIABLE_PAGE
        ret

; This and the routines below leave Y in any page.
step_tune:
        point_y_at VARIABLE_PAGE
        ld      y,note_steps
        add     my,0xf
        jp      z,next_note
        ret

next_note:
        ld      y,note_address
        ld      a,my
        add     my,2
        inc     y
        ld      b,my
        adc     my,0
        ld      yl,a
        ld      yh,b
        point_y_at TUNE_PAGE
        ldpy    b,my                    ; the pitch
        ld      a,my                    ; the steps
        when    0,stop_tune
        push    a
        point_y_at VARIABLE_PAGE
        ld      y,note_steps
        pop     my
        point_y_at IO_PAGE
        cp      b,REST
        jp      z,silence
        put     BUZZER_PITCH,b
        put     BUZZER_PORT,BUZZER_ON
        ret

stop_tune:
        point_y_at IO_PAGE
        put     TIMER_CONTROL,0
silence:
        put     BUZZER_PORT,BUZZER_OFF
        ret
