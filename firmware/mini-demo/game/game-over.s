; The result of a dive.

SCORE_ROW = 3
VERDICT_ROW = 4
AGAIN_ROW = 6
DEAF_FRAMES = 24                    ; so that a late shot does not start the next dive
RESULT_FRAMES = 255

enter_game_over:
        carl keep_record
        push a
        carl clear_screen
        carl draw_seabed
        ld   a, #TILE_GAME_OVER
        ld   ix, #TILE_MAP
        ld   b, #SCREEN_COLUMNS
        carl put_strip
        ld   ix, #TILE_MAP + MAP_COLUMNS
        ld   b, #SCREEN_COLUMNS
        carl put_strip
        print_at 1, SCORE_ROW, score_text
        ld   hl, [score]
        carl print_number
        pop  a
        cars announce
        ld   hl, #game_over_frame
        jrl  set_scene

; Shows and plays what keep_record returned in A.
announce:
        cp   a, #NO_RECORD
        jrs  nz, .record
        print_at 1, VERDICT_ROW, best_text
        ld   hl, [best]
        carl print_number
        play_music game_over_tune
        ret
.record:
        ld   iy, #record_text
        cp   a, #RECORD_SAVED
        jrs  z, .chosen
        ld   iy, #unsaved_text
.chosen:
        ld   ix, #TILE_MAP + VERDICT_ROW * MAP_COLUMNS + 1
        carl print
        play_music record_tune
        ret

game_over_frame:
        carl age_scene
        cp   a, #DEAF_FRAMES
        jrs  c, .done
        cp   a, #RESULT_FRAMES
        jrl  z, enter_title
        ld   a, #TILE_PROMPT + 1     ; without its blank ends, where the weeds stand
        ld   ix, #TILE_MAP + AGAIN_ROW * MAP_COLUMNS + 1
        ld   b, #SCREEN_COLUMNS - 2
        carl put_strip
        ld   a, [keys_pressed]
        bit  a, #KEY_A
        jrl  nz, enter_dive
.done:  ret

score_text:
        .asciz "SCORE "
best_text:
        .asciz "BEST  "
record_text:
        .asciz "NEW RECORD"
unsaved_text:
        .asciz "NOT SAVED!"
