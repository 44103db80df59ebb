; The meter: fullness above, joy below.

#include "../sprig.inc"

        .code
draw_meter:
        draw    berry,TOP,0
        get     fullness
        call    draw_level
        draw    heart,BOTTOM,0
        get     joy
; Draws FULL beads, A of them filled.
draw_level:
        ld      b,0
next_bead:
        call    draw_bead
        add     b,1
        cp      b,FULL
        jp      nz,next_bead
        ret
draw_bead:
        cp      b,a
        jp      c,bead_full
        jp      bead_empty
