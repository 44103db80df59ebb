; The endless cave. The renderer scrolls it by up to 7 dots; at 8 the map moves over by a column and a new
; one is made at the right.
;
; Its shape is the height of the roof and of the bed, in rows, at each edge between columns. They change by
; at most a row from edge to edge, which is a slope of 45 degrees.

CAVE_COLUMNS = 14
LAST_EDGE = CAVE_COLUMNS
MIDDLE_ROW = MAP_ROWS / 2
CLEARANCE = 2                       ; the fewest rows of water above and below the course
OPENING_COLUMNS = 12                ; these are straight and wide
FIRST_SPEED = 0xc0                  ; dots a frame, in 256ths
SPEED_PER_LEVEL = 0x1c

        .comm roof, LAST_EDGE + 1
        .comm bed, LAST_EDGE + 1
        .comm course, 1             ; the row that the passage follows
        .comm heading, 1            ; -1, 0 or 1 row a column
        .comm roof_hollow, 1        ; 0 or 1 more row of water
        .comm bed_hollow, 1
        .comm stretch_left, 1       ; columns until those three are chosen again
        .comm scroll_fraction, 1
        .comm scroll_x, 1
        .comm scrolled, 1           ; dots, in this frame

build_cave:
        store course, MIDDLE_ROW
        store roof + LAST_EDGE, MIDDLE_ROW - CLEARANCE - 1
        store bed + LAST_EDGE, MIDDLE_ROW + CLEARANCE + 1
        store stretch_left, OPENING_COLUMNS
        store roof_hollow, 1
        store bed_hollow, 1
        store heading, 0
        store scroll_x, 0
        ld   ix, #TILE_MAP
.next:  push ix
        carl make_column
        pop  ix
        inc  ix
        cp   ix, #TILE_MAP + CAVE_COLUMNS
        jrs  nz, .next
        ret

scroll_cave:
        ld   a, [level]
        ld   l, #SPEED_PER_LEVEL
        mlt
        add  hl, #FIRST_SPEED
        ld   a, [scroll_fraction]
        ld   b, #0
        add  ba, hl
        ld   [scroll_fraction], a
        ld   [scrolled], b
        ld   a, [scroll_x]
        add  a, b
        ld   [scroll_x], a
        cp   a, #TILE_DOTS
        jrs  c, .show
        sub  a, #TILE_DOTS
        ld   [scroll_x], a
        cars add_column
        carl count_column
        carl advance_wave
.show:  ld   a, [scroll_x]
        ld   [br:PRC_SCROLL_X], a
        ret

add_column:
        ld   ix, #TILE_MAP
        ld   b, #MAP_COLUMNS * MAP_ROWS - 1
        cars shift_left
        ld   ix, #TILE_MAP + CAVE_COLUMNS - 1
; Adds an edge, and draws the column before it from IX down.
make_column:
        push ix
        ld   ix, #roof
        ld   b, #LAST_EDGE
        cars shift_left
        ld   ix, #bed
        ld   b, #LAST_EDGE
        cars shift_left
        cars shape_edge
        pop  ix
        jrl  draw_column

; Moves the B bytes after IX down by one. The last stays as it was.
shift_left:
        ld   [ix], [ix+1]
        inc  ix
        djr  nz, shift_left
        ret

choose_stretch:
        ld   a, #3
        carl random_below
        add  a, #2
        ld   [stretch_left], a
        ld   a, #3
        carl random_below
        dec  a
        ld   [heading], a
        cars choose_hollow
        ld   [roof_hollow], b
        cars choose_hollow
        ld   [bed_hollow], b
        ret

; Returns 1 in B less often as the level rises, and otherwise 0.
choose_hollow:
        ld   a, #LAST_LEVEL + 3
        carl random_below
        ld   b, #0
        cp   a, [level]
        jrs  le, .done
        inc  b
.done:  ret

; Moves the course, and lets the last edge of the roof and the bed follow it.
shape_edge:
        decrease stretch_left
        cars z, choose_stretch
        ld   a, [course]
        add  a, [heading]
        cp   a, #CLEARANCE          ; a row of rock stays at the top and at the bottom
        jrs  z, .follow
        cp   a, #MAP_ROWS - CLEARANCE
        jrs  z, .follow
        ld   [course], a
.follow:
        ld   a, [course]
        sub  a, #CLEARANCE
        sub  a, [roof_hollow]
        jrs  nz, .roof
        inc  a
.roof:  ld   hl, #roof + LAST_EDGE
        cars step_towards
        ld   a, [course]
        add  a, #CLEARANCE
        add  a, [bed_hollow]
        cp   a, #MAP_ROWS
        jrs  nz, .bed
        dec  a
.bed:   ld   hl, #bed + LAST_EDGE
; Moves the byte at HL one step towards A.
step_towards:
        cp   a, [hl]
        jrs  z, .done
        jrs  c, .down
        inc  [hl]
        ret
.down:  dec  [hl]
.done:  ret

; Draws the column between the last two edges, from IX down.
draw_column:
        ld   iy, #0                 ; rows drawn

        ld   ba, [roof + LAST_EDGE - 1]
        ld   h, #TILE_ROOF_DOWN
        cp   a, b
        jrs  c, .roof
        ld   h, #TILE_ROOF_UP
        jrs  nz, .roof_rises
        ld   h, #TILE_ROOF
.roof_rises:
        dec  a
.roof:  push h
        cars rock_until
        pop  a
        cars put_tile

        ld   ba, [bed + LAST_EDGE - 1]
        ld   h, #TILE_BED_DOWN
        cp   a, b
        jrs  c, .bed
        ld   h, #TILE_BED
        jrs  z, .bed
        ld   h, #TILE_BED_UP
        dec  a
.bed:   push h
        ld   hl, #water_tiles
        cars fill_until
        pop  a
        cp   a, #TILE_BED
        cars z, plant
        cars put_tile
        ld   a, #MAP_ROWS
rock_until:
        ld   hl, #rock_tiles
; Goes on down to the row before A, with tiles picked from the 8 at HL.
fill_until:
        ld   b, #0
        cp   ba, iy
        jrs  z, .done
        push ba
        push hl
        carl random
        and  a, #7
        ld   b, #0
        pop  hl
        push hl
        add  hl, ba
        ld   a, [hl]
        cars put_tile
        pop  hl
        pop  ba
        jrs  fill_until
.done:  ret

put_tile:
        ld   [ix], a
        add  ix, #MAP_COLUMNS
        inc  iy
        ret

; May put something that grows above the tile at IX. Keeps A.
plant:  push a
        carl random
        and  a, #3
        index_bytes plant_tiles
        ld   a, [hl]
        ld   [ix-MAP_COLUMNS], a
        pop  a
        ret

water_tiles:
        .ds  7, TILE_WATER
        .db  TILE_SPECK
rock_tiles:
        .ds  5, TILE_ROCK
        .db  TILE_ROCK + 1, TILE_ROCK + 2, TILE_ROCK + 3
plant_tiles:
        .db  TILE_WATER, TILE_WATER, TILE_WEED, TILE_CORAL

; These two return in A the map row of dots where the water ends, at screen column A. They keep IX.
roof_at:
        ld   hl, #roof
        jrs  height_at
bed_at: ld   hl, #bed
height_at:
        add  a, [scroll_x]
        push a
        srl  a
        srl  a
        srl  a
        ld   b, #0
        add  hl, ba
        ld   ba, [hl]               ; the edges to the left and right
        ld   h, a
        ex   a, b
        sub  a, b                   ; the slope
        pop  l
        and  l, #TILE_DOTS - 1
        push h
        mlt
        pop  a
        sll  a
        sll  a
        sll  a
        ld   b, l
        add  a, b
        ret
