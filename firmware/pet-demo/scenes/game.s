; The game: five snails come by, and A or B hops over each. C gives up.

#include "../sprig.inc"

#define SNAILS          5
#define SNAILS_TO_WIN   3
#define SNAIL_START     14              ; places
#define SNAIL_STRIDE    2
#define SNAIL_REACHES   4               ; from this place on it is under the pet
#define PET_COLUMN      4
#define TALLY_COLUMN    17
#define HOP_FRAMES      6               ; the last is spent landing

        .code
start_game:
        put     snails_left,SNAILS
        put     snails_cleared,0
        put     hop_frames,0
        call    send_snail
        play    ready_tune
        go_to   GAME

send_snail:
        put     snail_place,SNAIL_START
        put     has_tripped,0
        call    random
        and     a,3
        add     a,2
        put     snail_wait,a
done:   ret

press_in_game:
        on_key  KEY_C,go_home
        test    hop_frames
        jp      nz,done
        test    has_tripped
        jp      nz,done
        put     hop_frames,HOP_FRAMES
        play    hop
        ret

step_game:
        test    hop_frames
        jp      z,move_snail
        add     my,0xf
move_snail:
        test    snail_wait
        jp      z,crawl
        add     my,0xf
        ret
crawl:  ld      y,snail_place
        add     my,16-SNAIL_STRIDE
        jp      nc,snail_gone
        cp      my,SNAIL_REACHES+1
        jp      nc,done
        call    test_in_air
        jp      nc,done
        test    has_tripped
        jp      nz,done
        ld      my,1
        play    grumble
        ret

snail_gone:
        test    has_tripped
        jp      nz,next_snail
        ld      y,snails_cleared
        add     my,1
        play    peep
next_snail:
        ld      y,snails_left
        add     my,0xf
        jp      nz,send_snail

        compare snails_cleared,SNAILS_TO_WIN
        jp      c,lost
        cp      my,SNAILS
        ld      y,joy
        jp      nz,won
        call    raise                   ; a perfect round counts double
won:    call    raise
        call    update_call
        jp      cheer
lost:   play    losing_tune
        go_to   REFUSAL

; Returns NC if the pet is off the ground.
test_in_air:
        compare hop_frames,2
        ret

draw_game:
        call    draw_tally
        test    snail_wait
        jp      nz,draw_hopper
        get     snail_place
        call    aim_below_place
        call    snail
draw_hopper:
        aim     TOP,PET_COLUMN
        test    has_tripped
        jp      nz,hopper_tripped
        call    test_in_air
        jp      nc,hopper_leaping
        aim     BOTTOM,PET_COLUMN
        jp      hopper

; A mark for each snail, tall for those cleared.
draw_tally:
        aim     TOP,TALLY_COLUMN
        get     snails_cleared
        ld      b,0
next_mark:
        call    draw_mark
        add     b,1
        cp      b,SNAILS
        jp      nz,next_mark
        ret
draw_mark:
        cp      b,a
        jp      c,mark_tall
        jp      mark_short
