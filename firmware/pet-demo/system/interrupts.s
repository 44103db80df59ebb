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
        put     CLOCK_MASK,CLOCK_8HZ|CLOCK_32HZ
        jp      end_handler

on_clock:
        begin_handler
        ld      y,CLOCK_FACTORS
        fan     my,CLOCK_8HZ
        jp      z,check_release
        inc     ticks_due
check_release:
        get     KEY_PINS
        not     a
        fan     a,ALL_KEYS
        jp      nz,end_handler
        put     KEY_MASK,ALL_KEYS
        put     CLOCK_MASK,CLOCK_8HZ
        jp      end_handler

on_note_timer:
        begin_handler
        get     TIMER_FACTOR
        push    b
        call    step_tune
        pop     b

end_handler:
        pop     yl
        pop     yh
        pop     yp
        pop     a
        pop     f
        ei
        ret
