; The pet's needs. They stand still while it sleeps. Neglect makes it wilt, but it never dies.

#include "sprig.inc"

#define SEEDLING_NEED_MINUTES 2         ; between steps of hunger; joy falls at every second step
#define BLOOM_NEED_MINUTES 15
#define MINUTES_TO_SICKEN 8             ; in a row, starving or muddy
#define MINUTES_TO_BLOOM 10             ; in all, wanting nothing

        .code
start_life:
        put     fullness,1
        put     joy,2
        put     need_minutes,SEEDLING_NEED_MINUTES
        put     pet_place,MIDDLE_PLACE
        put     pet_goal,MIDDLE_PLACE
        go_to   HATCHING

live_a_minute:
        call    follow_the_clock
        test    is_asleep
        jp      nz,done
        call    grow
        call    sicken
        call    digest
        call    grow_needy
        jp      update_call

grow_needy:
        ld      y,need_minutes
        add     my,0xf
        jp      nz,done
        ld      b,SEEDLING_NEED_MINUTES
        test    is_in_bloom
        jp      z,get_hungrier
        ld      b,BLOOM_NEED_MINUTES
get_hungrier:
        put     need_minutes,b
        ld      y,fullness
        call    lower
        ld      y,need_count
        xor     my,1
        jp      nz,done
        ld      y,joy
; These two move the level at Y by one, within 0 to FULL.
lower:  cp      my,0
        jp      z,done
        add     my,0xf
        ret
raise:  cp      my,FULL
        jp      z,done
        add     my,1
done:   ret

digest: test    mud_minutes
        jp      z,done
        add     my,0xf
        jp      nz,done
        put     is_muddy,1
        ret

sicken: test    fullness
        jp      z,neglected
        test    is_muddy
        jp      nz,neglected
        put     neglect_minutes,0
        ret
neglected:
        ld      y,neglect_minutes
        add     my,1
        cp      my,MINUTES_TO_SICKEN
        jp      nz,done
        ld      my,0
        put     is_sick,1
        ret

grow:   test    is_calling
        jp      nz,done
        test    is_in_bloom
        jp      nz,done
        ld      y,content_minutes
        add     my,1
        cp      my,MINUTES_TO_BLOOM
        jp      nz,done
        put     is_in_bloom,1
        play    bloom_tune
        ld      a,scene
        cp      a,HOME
        jp      nz,done
        go_to   CHEER

        .code
; Falls asleep or wakes, if the hour says so.
follow_the_clock:
        call    is_night
        compare is_asleep,a
        jp      z,update_call
        ld      my,a
        when    0,wake
        play    lullaby
        jp      note_call
wake:   put     is_dark,0
        play    morning_tune
; Sets `is_calling`. Returns C if it has just begun to call.
note_call:
        call    find_want
        compare is_calling,a
        ld      my,a
        ret

; The same, and it beeps as it begins.
update_call:
        call    note_call
        jp      nc,quiet
        play    call_tune
quiet:  ret

; Returns 1 in A if the pet wants something, and otherwise 0. Asleep, all it wants is the dark.
find_want:
        test    is_asleep
        jp      z,wants_by_day
        get     is_dark
        xor     a,1
        ret
wants_by_day:
        ld      a,1
        test    fullness
        jp      z,quiet
        test    joy
        jp      z,quiet
        get     is_sick
        ld      y,is_muddy
        or      a,my
        ret
