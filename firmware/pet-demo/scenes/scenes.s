; Hands frames, keys and drawing to the present scene.

#include "../sprig.inc"

        .code
go_home:
        ld      a,HOME
; Begins scene A.
enter_scene:
        ld      scene,a
        ld      a,0
        ld      age,a
        ret

step_scene:
        inc     age
        ld      a,scene
        when    HOME,step_home
        when    GAME,step_game
        cp      a,FIRST_SHOW
        jp      nc,step_show
        ret

press_in_scene:
        ld      a,scene
        when    HOME,press_at_home
        when    CLOCK,press_at_clock
        when    CLOCK_SETTING,press_in_setting
        when    GAME,press_in_game
        when    HATCHING,knock
        play    click
        jp      go_home                 ; any key closes the meter or cuts an animation short
knock:  play    peep
        ret

draw_scene:
        ld      a,scene
        when    HOME,draw_home
        when    CLOCK,draw_clock
        when    CLOCK_SETTING,draw_setting
        when    METER,draw_meter
        when    GAME,draw_game
        when    HATCHING,draw_hatching
        when    MEAL,draw_meal
        when    BATH,draw_bath
        when    DOSE,draw_dose
        when    SONG,draw_song
        when    VISIT,draw_visit
        when    CHEER,draw_cheer
        jp      draw_refusal
