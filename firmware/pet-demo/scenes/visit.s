; A pet that sings calls on the contact line. If one that is up and about answers, each sees the other.

#include "../sprig.inc"

#define GUEST_PLACE     LAST_PLACE
#define SHY_FRAMES      4

        .code
invite: point_x_at VARIABLE_PAGE
        call    send_packet
        call    await_packet
        ei
        point_x_at CANVAS_PAGE
        point_y_at VARIABLE_PAGE
        jp      nc,begin_visit
        ret

; The clock's handler calls this when the line has gone low. It keeps B and X.
answer_call:
        ld      a,scene
        cp      a,HOME
        jp      nz,done
        point_y_at VARIABLE_PAGE
        get     is_asleep
        ld      y,is_dark
        or      a,my
        ld      y,is_sick
        or      a,my
        jp      nz,done
        push    b
        push    xp
        push    xh
        push    xl
        point_x_at VARIABLE_PAGE
        point_y_at IO_PAGE
        call    receive_packet
        jp      c,hang_up
        call    send_packet
        point_y_at VARIABLE_PAGE
        put     visit_due,1
hang_up:
        pop     xl
        pop     xh
        pop     xp
        pop     b
done:   ret

begin_visit:
        put     visit_due,0
        ld      y,joy
        call    raise
        call    update_call
        play    morning_tune
        go_to   VISIT

; They look at each other, and then laugh in turn.
draw_visit:
        ld      a,0
        call    draw_crown
        ld      a,age
        call    draw_own_face
        ld      a,GUEST_PLACE
        call    aim_at_place
        call    draw_guest_crown
        ld      a,GUEST_PLACE
        call    aim_below_place
        ld      a,age
        cp      a,SHY_FRAMES
        jp      c,face_left
        fan     a,2
        jp      z,face_left
        jp      face_laughing

draw_own_face:
        cp      a,SHY_FRAMES
        jp      c,face_right
        fan     a,2
        jp      z,face_laughing
        jp      face_right

draw_guest_crown:
        test    guest_in_bloom
        jp      nz,choose_flower
        jp      choose_leaves
