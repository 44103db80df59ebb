; What enters the cave, and when. A wave is four things, one on every second column.

WAVE_BYTES = 8
FIRST_CHOICES = 4                   ; each level adds two more waves from the list
WAVES_PER_HEART = 14
COLUMNS_PER_THING = 2

; Each thing is a kind and its height in dots below the course.
waves:  .db  PEARL, 0,      PEARL, 0,       PEARL, 0,       NOTHING, 0
        .db  PEARL, -8,     PEARL, 0,       PEARL, 8,       MINE, -8
        .db  PEARL, 8,      PEARL, 0,       PEARL, -8,      MINE, 8
        .db  JELLYFISH, 0,  NOTHING, 0,     PEARL, 0,       PEARL, 0
        .db  MINE, 0,       PEARL, -8,      PEARL, -8,      NOTHING, 0
        .db  ANGLER, 0,     PEARL, 4,       PEARL, 8,       PEARL, 4
        .db  MINE, -8,      PEARL, 8,       MINE, 8,        PEARL, -8
        .db  JELLYFISH, -2, PEARL, 0,       JELLYFISH, 2,   PEARL, 0
        .db  ANGLER, -8,    PEARL, 0,       ANGLER, 8,      PEARL, 0
        .db  PEARL, -6,     MINE, 0,        PEARL, 6,       JELLYFISH, 0
        .db  MINE, -9,      MINE, 9,        PEARL, 0,       ANGLER, 0
        .db  JELLYFISH, 0,  JELLYFISH, 0,   JELLYFISH, 0,   PEARL, 0
WAVE_COUNT = ($ - waves) / WAVE_BYTES
heart_wave:
        .db  NOTHING, 0,    MINE, 0,        HEART, 0,       NOTHING, 0

        .comm wave_next, 2
        .comm wave_bytes_left, 1
        .comm columns_to_thing, 1
        .comm waves_to_heart, 1

; A dive opens with three pearls in sight, straight ahead.
reset_waves:
        store wave_bytes_left, 0
        store columns_to_thing, COLUMNS_PER_THING
        store waves_to_heart, WAVES_PER_HEART
        ld   l, #SCREEN_WIDTH / 2
.next:  push l
        ld   h, #START_Y
        ld   a, #PEARL
        carl add_thing
        pop  a
        add  a, #COLUMNS_PER_THING * TILE_DOTS
        ld   l, a
        cp   a, #SCREEN_WIDTH
        jrs  c, .next
        ret

; The cave calls this for each column that it adds. Things start on its last edge, out of sight.
advance_wave:
        decrease columns_to_thing
        jrs  nz, .done
        ld   [hl], #COLUMNS_PER_THING
        load_and_test wave_bytes_left
        cars z, choose_wave
        ld   hl, #wave_bytes_left
        sub  [hl], #2
        ld   iy, [wave_next]
        ld   a, [roof + LAST_EDGE]
        add  a, [bed + LAST_EDGE]
        sll  a
        sll  a
        add  a, [iy+1]
        ld   h, a
        ld   a, #LAST_EDGE * TILE_DOTS
        sub  a, [scroll_x]
        ld   l, a
        ld   a, [iy]
        add  iy, #2
        ld   [wave_next], iy
        jrl  add_thing
.done:  ret

choose_wave:
        store wave_bytes_left, WAVE_BYTES
        decrease waves_to_heart
        jrs  nz, .pick
        ld   [hl], #WAVES_PER_HEART
        store_word wave_next, heart_wave
        ret
.pick:  ld   a, [level]
        sll  a
        add  a, #FIRST_CHOICES
        cp   a, #WAVE_COUNT
        jrs  c, .among
        ld   a, #WAVE_COUNT
.among: carl random_below
        ld   l, #WAVE_BYTES
        mlt
        add  hl, #waves
        ld   [wave_next], hl
        ret
