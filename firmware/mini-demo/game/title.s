; The title screen.

LOGO_ROWS = 3
SCREEN_COLUMNS = 12
PROMPT_ROW = 5
BEST_ROW = 6
BEST_COLUMN = 2
BEST_TILES = 4
SEABED_ROW = 7
PARADE_Y = 30
SHOW_HELP = 0x80                    ; values of frame_count: the prompt, the help and this hint take turns
SHOW_LINK_HINT = 0xc0

enter_title:
        carl clear_screen
        ld   a, #TILE_LOGO
        ld   ix, #TILE_MAP
.logo:  ld   b, #SCREEN_COLUMNS
        carl put_strip
        add  ix, #MAP_COLUMNS - SCREEN_COLUMNS
        cp   a, #TILE_LOGO + LOGO_ROWS * SCREEN_COLUMNS
        jrs  nz, .logo
        carl draw_seabed
        ld   a, #TILE_BEST
        ld   ix, #TILE_MAP + BEST_ROW * MAP_COLUMNS + BEST_COLUMN
        ld   b, #BEST_TILES
        carl put_strip
        ld   hl, [best]
        carl print_number
        carl start_infrared
        ld   hl, #title_frame
        jrl  set_scene

title_frame:
        ld   a, [keys_pressed]
        bit  a, #KEY_A
        jrl  nz, enter_dive
        bit  a, #KEY_B
        jrl  nz, enter_link
        bit  [br:IO_DATA], #PORT_IR_RECEIVE
        jrl  nz, enter_link
        cars draw_prompt
        ld   ix, #parade
.next:  ld   a, [ix+1]
        add  a, [frame_count]
        carl wave_at
        sra  a
        sra  a
        add  a, #PARADE_Y
        ld   h, a
        ld   l, [ix+1]
        ld   a, [ix]
        carl add_flap
        carl draw_on_screen
        add  ix, #2
        cp   ix, #parade_end
        jrs  nz, .next
        ret

parade: .db  SPRITE_SUBMARINE, 17   ; sprite, column
        .db  SPRITE_PEARL, 38
        .db  SPRITE_PEARL, 50
        .db  SPRITE_PEARL, 62
        .db  SPRITE_JELLYFISH, 81
parade_end:

draw_prompt:
        ld   a, [frame_count]
        ld   b, #TILE_PROMPT
        cp   a, #SHOW_HELP
        jrs  c, .chosen
        ld   b, #TILE_HELP
        cp   a, #SHOW_LINK_HINT
        jrs  c, .chosen
        ld   b, #TILE_LINK_HINT
.chosen:
        ld   a, b
        ld   ix, #TILE_MAP + PROMPT_ROW * MAP_COLUMNS
        ld   b, #SCREEN_COLUMNS
        jrl  put_strip

; The bottom row, with a weed at each end.
draw_seabed:
        ld   ix, #TILE_MAP + SEABED_ROW * MAP_COLUMNS
        ld   a, #TILE_WEED
        ld   [ix-MAP_COLUMNS], a
        ld   [ix+SCREEN_COLUMNS - 1 - MAP_COLUMNS], a
        ld   b, #SCREEN_COLUMNS
.next:  ld   [ix], #TILE_BED
        inc  ix
        djr  nz, .next
        ret
