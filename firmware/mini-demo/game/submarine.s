; The player's submarine and its torpedo.

THRUST = 0x1c0                      ; top speed in dots a frame, in 256ths
START_X = 20
START_Y = MIDDLE_ROW * TILE_DOTS
LEFTMOST = 9
RIGHTMOST = 72
HULL_RADIUS = 4
SHIELD_FRAMES = 72                  ; after a hit
HIT_RUMBLE_FRAMES = 10
CAMERA_RATIO = 3                    ; 96 rows of cave against 32 of scrolling
TORPEDO_SPEED = 4
NO_TORPEDO = 0
BLAST_SPREAD = 8

; An axis of movement
AXIS_FRACTION = 0
AXIS_DOTS = 1
AXIS_SPEED = 2                      ; word
AXIS_BYTES = 4

        .comm across, AXIS_BYTES
        .comm down, AXIS_BYTES
        .comm shield, 1
        .comm torpedo_x, 1
        .comm torpedo_y, 1

submarine_x = across + AXIS_DOTS    ; its centre: a column of the screen
submarine_y = down + AXIS_DOTS      ; and a row of the map

launch_submarine:
        store_word across, START_X << 8
        store_word down, START_Y << 8
        store_word across + AXIS_SPEED, 0
        ld   [down + AXIS_SPEED], hl
        store shield, 0
        store torpedo_x, NO_TORPEDO
        ret

steer_submarine:
        ld   ix, #across
        ld   l, #KEY_LEFT
        ld   h, #KEY_RIGHT
        cars move_axis
        ld   ix, #down
        ld   l, #KEY_UP
        ld   h, #KEY_DOWN
        cars move_axis

        ld   hl, #submarine_x
        cp   [hl], #LEFTMOST
        jrs  nc, .right
        ld   [hl], #LEFTMOST
.right: cp   [hl], #RIGHTMOST
        jrs  c, .inside
        ld   [hl], #RIGHTMOST
.inside:
        cars bounce_off_rock
        load_and_test shield
        jrs  z, follow_with_camera
        decrease shield
follow_with_camera:
        ld   l, [submarine_y]
        ld   h, #0
        ld   a, #CAMERA_RATIO
        div
        ld   [camera_y], l
        ld   [br:PRC_SCROLL_Y], l
        ret

; Moves the axis at IX, which key L drives back and key H forward. Water makes the speed lag behind.
move_axis:
        ld   iy, #0
        ld   a, [keys_held]
        ld   b, l
        bit  a, b
        jrs  z, .forward
        sub  iy, #THRUST
.forward:
        ld   b, h
        bit  a, b
        jrs  z, .ease
        add  iy, #THRUST
.ease:  ld   l, [ix+AXIS_SPEED]
        ld   h, [ix+AXIS_SPEED + 1]
        ld   ba, iy
        sub  ba, hl
        add  ba, #2                 ; round, and take a quarter of the difference
        sra  b
        rr   a
        sra  b
        rr   a
        add  hl, ba
        ld   [ix+AXIS_SPEED], l
        ld   [ix+AXIS_SPEED + 1], h
        ld   ba, [ix]
        add  ba, hl
        ld   [ix], ba
        ret

bounce_off_rock:
        ld   a, [submarine_x]
        carl roof_at
        add  a, #HULL_RADIUS
        ld   iy, #THRUST
        cp   a, [submarine_y]
        jrs  gt, .bounce
        ld   a, [submarine_x]
        carl bed_at
        sub  a, #HULL_RADIUS
        ld   iy, #-THRUST
        cp   a, [submarine_y]
        jrs  lt, .bounce
        ret
.bounce:
        ld   [submarine_y], a
        ld   [down + AXIS_SPEED], iy
; Costs a life, unless the last hit was only just now. Keeps IX.
hit_submarine:
        load_and_test shield
        jrs  nz, .done
        store shield, SHIELD_FRAMES
        decrease lives
        carl break_chain
        play_effect hit_sound
        ld   a, #HIT_RUMBLE_FRAMES
        jrl  rumble
.done:  ret

; It blinks while it is shielded.
draw_submarine:
        ld   a, [shield]
        bit  a, #4
        jrs  nz, .done
        ld   a, #SPRITE_SUBMARINE
        carl add_flap
        ld   l, [submarine_x]
        ld   h, [submarine_y]
        jrl  draw_in_map
.done:  ret

; Lets the wreck sink to the bed, with blasts around it.
draw_wreck:
        ld   a, [submarine_x]
        carl bed_at
        sub  a, #HULL_RADIUS
        ld   hl, #submarine_y
        carl step_towards
        carl follow_with_camera
        ld   a, [scene_age]
        and  a, #7
        jrs  nz, .draw
        ld   a, #2 * BLAST_SPREAD
        carl random_below
        add  a, [submarine_x]
        sub  a, #BLAST_SPREAD
        ld   l, a
        ld   h, [submarine_y]
        ld   a, #BLAST
        carl add_thing
.draw:  ld   a, #SPRITE_WRECK
        ld   l, [submarine_x]
        ld   h, [submarine_y]
        jrl  draw_in_map

; There is one torpedo at a time. A and B both fire it.
update_torpedo:
        ld   a, [torpedo_x]
        cp   a, #NO_TORPEDO
        jrs  nz, .run
        ld   a, [keys_held]
        bit  a, #KEY_A | KEY_B
        jrs  z, .done
        ld   hl, [effect + VOICE_NEXT]
        cp   hl, #0
        jrs  nz, .fire              ; any other sound matters more
        play_effect torpedo_sound
.fire:  ld   a, [submarine_y]
        inc  a
        ld   [torpedo_y], a
        ld   a, [submarine_x]
        add  a, #TORPEDO_SPEED
.run:   add  a, #TORPEDO_SPEED
        ld   [torpedo_x], a
        cp   a, #SCREEN_WIDTH
        jrs  nc, .spent
        carl roof_at
        cp   a, [torpedo_y]
        jrs  gt, .spent
        ld   a, [torpedo_x]
        carl bed_at
        cp   a, [torpedo_y]
        jrs  lt, .spent
        ld   a, #SPRITE_TORPEDO
        ld   l, [torpedo_x]
        ld   h, [torpedo_y]
        jrl  draw_in_map
.spent: store torpedo_x, NO_TORPEDO
.done:  ret
