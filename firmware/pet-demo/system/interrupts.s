; The interrupt handlers. They use A and Y, and put them back.

#include "../sprig.inc"

#macro begin_handler
        push    f
        push    a
        push    yp
        push    yh
        push    yl
        point_y_at IO_PAGE
#endm

        .code
; A contact bounces. So after a press the keys are ignored until a 32 Hz check finds them all up.
on_key_down:
        begin_handler
        get     KEY_FACTOR
        get     KEY_PINS
        not     a
        and     a,ALL_KEYS
        ld      keys_due,a
        put     KEY_MASK,0
        jp      end_handler

on_clock:
        begin_handler
        ld      y,CLOCK_FACTORS
        fan     my,CLOCK_8HZ
        jp      z,check_release
        inc     ticks_due
check_release:
        compare KEY_PINS,ALL_UP
        jp      nz,check_line
        put     KEY_MASK,ALL_KEYS
; The line has no interrupt, but a call outlasts the wait for this check. One that stays low is answered only once.
check_line:
        get     LINK_PORT
        and     a,LINK_PIN
        jp      z,line_is_low
        ld      line_was_high,a
end_handler:
        pop     yl
        pop     yh
        pop     yp
        pop     a
        pop     f
        ei
        ret

line_is_low:
        ld      a,line_was_high
        when    0,end_handler
        dec     line_was_high
        call    answer_call
        jp      end_handler

on_note_timer:
        begin_handler
        get     TIMER_FACTOR
        push    b
        call    step_tune
        pop     b
        jp      end_handler
