; The time of day, on a 24-hour clock.

#include "sprig.inc"

#define MORNING_HOUR    7
#define BEDTIME_HOUR    21

        .code
; It starts at 10:00.
start_clock:
        put     hours+1,1
        ret

count_eighth:
        ld      y,eighths
        add     my,1
        and     my,7
        jp      nz,counted
        ld      y,seconds
        call    count_to_sixty
        jp      nz,counted
        ld      y,minutes
        call    count_to_sixty
        jp      nz,live_a_minute
        ld      y,hours
        call    count_hour
        jp      live_a_minute

; Adds 1 to the number at Y. Returns Z if it went round to 0.
count_to_sixty:
        add     my,1
        cp      my,10
        jp      nz,counted
        ldpy    my,0
        add     my,1
        cp      my,6
        jp      nz,counted
        ld      my,0
counted:
        ret

; Adds 1 to the hour at Y.
count_hour:
        add     my,1
        ldpy    a,my
        when    10,next_ten_hours
        cp      a,4
        jp      nz,counted
        cp      my,2
        jp      nz,counted
        ld      my,0xf                  ; midnight: the carry below makes it 0
next_ten_hours:
        add     my,1
        rcf
        adc     yl,0xf                  ; back to the units
        adc     yh,0xf
        ld      my,0
        ret

; Returns 1 in A from bedtime until the morning, and otherwise 0.
is_night:
        ld      y,hours
        ldpy    b,my
        ld      a,my
        when    0,early_hours
        cp      a,BEDTIME_HOUR/10
        jp      nz,day
        cp      b,BEDTIME_HOUR%10
        jp      c,day
night:  ld      a,1
        ret
early_hours:
        cp      b,MORNING_HOUR
        jp      c,night
day:    ld      a,0
        ret
