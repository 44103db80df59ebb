; The link screen, where two players swap their best scores.

LINK_VERDICT_ROW = 1
HEADING_ROW = 3
HEADING_COLUMN = 4
OWN_ROW = 4
FRIEND_ROW = 5
SEEKING_FRAMES = 180

; What is sent
MESSAGE_SCORE = 0                   ; word, in BCD
MESSAGE_CHECK = 2                   ; word: its complement

        .comm friend_best, 2

; The title screen comes here on B, or on seeing another console's lamp.
enter_link:
        carl clear_screen
        carl draw_seabed
        ld   a, #TILE_BEST
        ld   ix, #TILE_MAP + HEADING_ROW * MAP_COLUMNS + HEADING_COLUMN
        ld   b, #BEST_TILES
        carl put_strip
        print_at 1, OWN_ROW, own_text
        ld   hl, [best]
        carl print_number
        print_at 1, LINK_VERDICT_ROW, seeking_text
        carl light_lamp
        ld   hl, #seeking_frame
        jrl  set_scene

seeking_frame:
        bit  [br:IO_DATA], #PORT_IR_RECEIVE
        jrs  nz, swap_records
        carl age_scene
        cp   a, #SEEKING_FRAMES
        jrs  z, .nobody
        load_and_test keys_pressed
        jrs  nz, leave_link
        ret
.nobody:
        carl stop_infrared
        print_at 1, LINK_VERDICT_ROW, nobody_text
        jrs  show_outcome

leave_link:
        carl stop_infrared
        jrl  enter_title

swap_records:
        ld   ba, [best]
        ld   [swap_buffer + MESSAGE_SCORE], ba
        cpl  a
        cpl  b
        ld   [swap_buffer + MESSAGE_CHECK], ba
        carl swap_bytes
        ld   ba, [swap_buffer + MESSAGE_CHECK]
        cpl  a
        cpl  b
        ld   hl, [swap_buffer + MESSAGE_SCORE]
        cp   ba, hl
        jrs  z, compare_records
        print_at 1, LINK_VERDICT_ROW, garbled_text
show_outcome:
        ld   hl, #outcome_frame
        jrl  set_scene

outcome_frame:
        carl age_scene
        cp   a, #RESULT_FRAMES
        jrl  z, enter_title
        load_and_test keys_pressed
        jrl  nz, enter_title
        ret

compare_records:
        ld   [friend_best], hl
        print_at 1, FRIEND_ROW, friend_text
        ld   hl, [friend_best]
        carl print_number
        ld   ba, [best]
        ld   hl, [friend_best]
        cp   ba, hl
        ld   hl, #level_sound
        ld   iy, #tie_text
        jrs  z, .chosen
        ld   iy, #behind_text
        jrs  c, .chosen
        ld   hl, #record_tune
        ld   iy, #ahead_text
.chosen:
        push hl
        ld   ix, #TILE_MAP + LINK_VERDICT_ROW * MAP_COLUMNS + 1
        carl print
        pop  hl
        carl start_effect
        jrs  show_outcome

own_text:
        .asciz "YOU   "
friend_text:
        .asciz "THEM  "
seeking_text:
        .asciz " SEEKING"
nobody_text:
        .asciz "NO ANSWER"
garbled_text:
        .asciz "TRY AGAIN!"
ahead_text:
        .asciz "YOU LEAD!"
behind_text:
        .asciz "THEY LEAD!"
tie_text:
        .asciz "DEAD HEAT!"
