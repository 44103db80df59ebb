; The game itself.

STARTING_LIVES = 3
SINKING_FRAMES = 60
COLUMNS_PER_LEVEL = 48
LAST_LEVEL = 7

        .comm lives, 1
        .comm level, 1              ; rises with distance: the cave gets faster, tighter and busier
        .comm columns_to_level, 1

; Building the cave takes more than a frame. Meanwhile the sound starts, and the LCD keeps its picture.
enter_dive:
        carl stop_infrared
        play_music dive_tune
        play_effect launch_sound
        carl update_sound
        and  [br:PRC_MODE], #~PRC_COPY
        store lives, STARTING_LIVES
        store level, 0
        store columns_to_level, COLUMNS_PER_LEVEL
        carl reset_score
        carl clear_things
        carl reset_waves
        carl build_cave
        carl launch_submarine
        ld   hl, #dive_frame
        carl set_scene
        cars dive_frame
        or   [br:PRC_MODE], #PRC_COPY
        ret

dive_frame:
        carl scroll_cave
        carl steer_submarine
        carl update_torpedo
        carl draw_status
        carl draw_submarine
        carl update_things
        load_and_test lives
        jrs  z, enter_sinking
        ret

; The cave calls this for each column that it adds.
count_column:
        decrease columns_to_level
        jrs  nz, .done
        ld   [hl], #COLUMNS_PER_LEVEL
        ld   a, [level]
        cp   a, #LAST_LEVEL
        jrs  z, .done
        increase level
        play_effect level_sound
.done:  ret

; The cave stands still while the wreck goes down.
enter_sinking:
        store scrolled, 0
        store torpedo_x, NO_TORPEDO
        play_music 0
        play_effect sinking_sound
        ld   a, #SINKING_FRAMES / 2
        carl rumble
        ld   hl, #sinking_frame
        jrl  set_scene

sinking_frame:
        carl draw_status
        carl draw_wreck
        carl update_things
        carl age_scene
        cp   a, #SINKING_FRAMES
        jrs  c, .done
        carl begin_sprites
        jrl  enter_game_over
.done:  ret
