; The home screen, where the pet strolls, mopes or sleeps.

#include "../sprig.inc"

#define SIDE_COLUMN     24

        .code
; Twice a second it takes a step towards its goal. Once there, it may think of another.
step_home:
        test    visit_due
        jp      nz,begin_visit
        test_age 1
        jp      nz,done
        get     pet_goal
        compare pet_place,a
        jp      z,think
        jp      c,step_right
        add     my,0xf
        ret
step_right:
        add     my,1
done:   ret
think:  call    random
        cp      a,LAST_PLACE+1
        jp      nc,done
        put     pet_goal,a
        ret

draw_home:
        test    is_dark
        jp      nz,draw_dark
        test    is_muddy
        jp      z,draw_mood
        draw    mud,BOTTOM,SIDE_COLUMN
draw_mood:
        test    is_asleep
        jp      nz,draw_sleeper
        test    is_sick
        jp      nz,draw_patient
        test    fullness
        jp      z,draw_hungry
        test    is_calling
        jp      nz,draw_moping

        get     pet_place
        call    draw_crown
        get     pet_goal
        compare pet_place,a
        jp      c,face_right
        jp      nz,face_left
        test_age 7
        jp      z,face_resting          ; a blink
        jp      face_smiling

draw_sleeper:
        draw_pet MIDDLE_PLACE-1,face_resting
        aim     TOP,SIDE_COLUMN-1
        test_age 4
        jp      z,small_snore
        jp      big_snore

draw_patient:
        draw_pet MIDDLE_PLACE-1,face_dizzy
        aim     TOP,SIDE_COLUMN-1
        test_age 2
        jp      z,germ
        ret

; It thinks of a berry.
draw_hungry:
        draw_pet MIDDLE_PLACE-1,face_sad
        aim     TOP,SIDE_COLUMN-1
        test_age 2
        jp      z,berry
        ret

draw_moping:
        draw_pet MIDDLE_PLACE-1,face_sad
        ret

draw_dark:
        call    darken_canvas
        draw    night_moon,TOP,2
        test    is_asleep
        jp      z,draw_eyes
        aim     TOP,SIDE_COLUMN-4
        test_age 4
        jp      z,night_small_snore
        jp      night_big_snore
draw_eyes:
        aim     BOTTOM,12
        test_age 7
        jp      nz,night_eyes
        ret

; Draws the top half of the pet at place A, and leaves X where its face goes.
draw_crown:
        ld      scratch,a
        call    aim_at_place
        call    choose_crown
        ld      a,scratch
        jp      aim_below_place

choose_crown:
        test    is_sick
        jp      nz,crown_wilted
        test    is_in_bloom
        jp      nz,choose_flower
choose_leaves:
        call    test_sway
        jp      z,crown_leaves
        jp      crown_leaves_spread
choose_flower:
        call    test_sway
        jp      z,crown_flower
        jp      crown_flower_open

; Returns Z for half of each second, and all night.
test_sway:
        get     is_asleep
        xor     a,1
        add     a,a
        ld      b,age
        fan     a,b
        ret
