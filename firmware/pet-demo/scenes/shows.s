; The animations. A show runs for three seconds and leads to a cheer; a reaction runs for two.

#include "../sprig.inc"

#define SHOW_FRAMES     12
#define REACTION_FRAMES 8

#define PEEK_FRAME      4               ; of the hatching
#define BURST_FRAME     10
#define CALL_FRAME      2               ; of a song
#define SWALLOW_FRAME   6               ; of a dose

#define LEFT_COLUMN     0               ; of what stands beside the pet
#define RIGHT_COLUMN    24
#define DISH_COLUMN     4
#define TABLE_PLACE     6

        .code
step_show:
        ld      a,scene
        ld      b,age
        cp      a,FIRST_REACTION
        jp      nc,step_reaction
        cp      b,SHOW_FRAMES
        jp      z,cheer
        when    SONG,step_song
        cp      a,HATCHING
        jp      nz,done
        cp      b,PEEK_FRAME
        jp      nz,done
        play    peep
done:   ret

step_song:
        cp      b,CALL_FRAME
        jp      z,invite
        ret

step_reaction:
        cp      b,REACTION_FRAMES
        jp      nz,done
        put     pet_place,MIDDLE_PLACE
        jp      go_home

cheer:  play    cheer_tune
        go_to   CHEER

; The seed rocks, a sprout peeks out of it, and it bursts.
draw_hatching:
        ld      a,age
        cp      a,BURST_FRAME
        jp      nc,draw_burst
        cp      a,PEEK_FRAME
        jp      nc,draw_peek
        and     a,1
        add     a,MIDDLE_PLACE
        ld      scratch,a
        call    aim_at_place
        call    seed_top
        ld      a,scratch
        call    aim_below_place
        jp      seed_bottom
draw_peek:
        draw    sprout_top,TOP,2*MIDDLE_PLACE
        draw    sprout_bottom,BOTTOM,2*MIDDLE_PLACE
        aim     TOP,RIGHT_COLUMN
        test_age 2
        jp      z,quaver
        ret
draw_burst:
        draw_pet MIDDLE_PLACE,face_gaping
        draw    sparkle,TOP,LEFT_COLUMN
        draw    sparkle,TOP,RIGHT_COLUMN
        draw    husk_left,BOTTOM,LEFT_COLUMN
        draw    husk_right,BOTTOM,RIGHT_COLUMN
        ret

; A berry drops, and goes in three bites.
draw_meal:
        ld      a,TABLE_PLACE
        call    draw_crown
        call    chew
        ld      a,age
        aim     TOP,DISH_COLUMN
        when    0,berry
        aim     BOTTOM,DISH_COLUMN
        cp      a,3
        jp      c,berry
        cp      a,7
        jp      c,berry_bitten
        cp      a,11
        jp      c,berry_stalk
        ret
chew:   ld      a,age
        add     a,1
        fan     a,2
        jp      z,face_chewing
        jp      face_gaping

draw_dose:
        ld      a,age
        cp      a,SWALLOW_FRAME
        jp      nc,draw_swallowed
        draw_pet TABLE_PLACE,face_gaping
        aim     BOTTOM,DISH_COLUMN
        jp      spoon
draw_swallowed:
        draw_pet TABLE_PLACE,face_dizzy
        aim     TOP,DISH_COLUMN
        test_age 1
        jp      z,sparkle
        ret

        .code
draw_bath:
        draw_pet MIDDLE_PLACE,face_laughing
        aim     TOP,LEFT_COLUMN
        call    draw_rain
        aim     BOTTOM,LEFT_COLUMN
        call    draw_rain
        aim     TOP,RIGHT_COLUMN
        call    draw_rain
        aim     BOTTOM,RIGHT_COLUMN
draw_rain:
        test_age 1
        jp      z,drops
        jp      drops_lower

draw_song:
        test_age 2
        jp      nz,draw_second_bar
        draw_pet MIDDLE_PLACE,face_gaping
        draw    quaver,TOP,RIGHT_COLUMN
        ret
draw_second_bar:
        draw_pet MIDDLE_PLACE,face_laughing
        draw    quaver,TOP,LEFT_COLUMN
        ret

draw_cheer:
        test_age 2
        jp      nz,draw_hearts_high
        draw_pet MIDDLE_PLACE,face_smiling
        draw    heart,BOTTOM,LEFT_COLUMN
        draw    heart,BOTTOM,RIGHT_COLUMN
        ret
draw_hearts_high:
        draw_pet MIDDLE_PLACE,face_laughing
        draw    heart,TOP,LEFT_COLUMN
        draw    heart,TOP,RIGHT_COLUMN
        ret

; It shakes its head.
draw_refusal:
        ld      a,MIDDLE_PLACE
        call    draw_crown
        test_age 1
        jp      z,face_no_left
        jp      face_no_right
