; The clock, and setting it: A changes the field that blinks, B goes on to the next and C gives up.

#include "../sprig.inc"

; Fields
#define HOUR            0
#define TEN_MINUTES     1
#define MINUTE          2
#define FIELDS          3

#define HOUR_COLUMN     3
#define COLON_COLUMN    15
#define TENS_COLUMN     17
#define UNITS_COLUMN    23
#define HINT_COLUMN     12

#macro copy from, to
        get     from
        put     to,a
        get     from+1
        put     to+1,a
#endm

        .code
press_at_clock:
        play    click
        on_key  KEY_A,begin_setting
        jp      go_home
begin_setting:
        copy    hours,new_hours
        copy    minutes,new_minutes
        put     clock_field,HOUR
        go_to   CLOCK_SETTING

press_in_setting:
        play    click
        on_key  KEY_A,change_field
        on_key  KEY_B,next_field
        go_to   CLOCK

change_field:
        ld      a,CLOCK_SETTING
        call    enter_scene             ; so that the new value shows before it blinks
        get     clock_field
        ld      y,new_hours
        when    HOUR,count_hour
        ld      y,new_minutes+1
        ld      b,6
        when    TEN_MINUTES,count_digit
        ld      y,new_minutes
        ld      b,10
count_digit:
        add     my,1
        cp      my,b
        jp      nz,done
        ld      my,0
done:   ret

next_field:
        ld      y,clock_field
        add     my,1
        cp      my,FIELDS
        jp      nz,done
        copy    new_hours,hours
        copy    new_minutes,minutes
        put     seconds,0
        put     seconds+1,0
        call    follow_the_clock
        go_to   CLOCK

        .code
draw_clock:
        aim     TOP,HOUR_COLUMN
        ld      y,hours
        call    draw_number
        aim     TOP,TENS_COLUMN
        ld      y,minutes
        call    draw_number
        draw    hint_a_set,BOTTOM,HINT_COLUMN
        aim     TOP,COLON_COLUMN
        compare eighths,4
        jp      nc,draw_sky
        call    colon
draw_sky:
        aim     BOTTOM,1
        test    is_asleep
        jp      z,sun
        jp      moon

draw_setting:
        aim     TOP,HOUR_COLUMN
        ld      y,new_hours
        call    draw_number
        call    colon
        ld      y,new_minutes
        call    draw_number
        draw    hint_a_plus,BOTTOM,1
        call    hint_b_ok
        ld      a,age
        and     a,3
        cp      a,3
        jp      nz,drawn
        get     clock_field
        aim     TOP,UNITS_COLUMN
        when    MINUTE,no_digit
        aim     TOP,TENS_COLUMN
        when    TEN_MINUTES,no_digit
        draw    no_digit,TOP,HOUR_COLUMN
        jp      no_digit
drawn:  ret

; Draws the two digits at Y.
draw_number:
        ldpy    a,my
        push    a
        ld      a,my
        call    draw_digit
        pop     a
        jp      draw_digit
