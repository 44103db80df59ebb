#include "../sprig.inc"

        .code
; Returns a random nibble in A: the top of a byte that is multiplied by 5, plus 1.
random: ld      y,random_state
        ldpy    a,my
        ld      b,my
        add     a,a
        adc     b,b
        add     a,a
        adc     b,b
        ld      y,random_state
        scf
        acpy    my,a
        adc     my,b
        ld      a,my
        ret

; Mixes in the moment of a key press.
stir_random:
        point_y_at IO_PAGE
        ld      y,CLOCK_COUNT
        ld      b,my
        point_y_at VARIABLE_PAGE
        ld      y,random_state+1
        add     my,b
        ret
