; All that drifts through the cave. Each kind has a routine that runs once a frame, with IX at the thing.

; Kinds
NOTHING = 0
PEARL = 1
HEART = 2
MINE = 3
JELLYFISH = 4
ANGLER = 5
BLAST = 6
POINTS = 7                          ; a digit that floats up from a pearl

behaviours:
        .dw  update_pearl, update_heart, update_mine, update_jellyfish, update_angler
        .dw  update_blast, update_points

; A thing
THING_KIND = 0
THING_X = 1                         ; its centre: a column of the screen, signed
THING_Y = 2                         ; and a row of the map
THING_AGE = 3                       ; in frames
THING_NOTE = 4                      ; a jellyfish's home row, or the digit of POINTS
THING_BYTES = 5
THING_COUNT = 12

GONE_X = -8
PICKUP_REACH = 9                    ; between centres, along each axis
DANGER_REACH = 7
TORPEDO_REACH = 7
MOST_LIVES = 3
MINE_POINTS = 2
JELLYFISH_POINTS = 3
ANGLER_POINTS = 5
SPARE_HEART_POINTS = 9
BLAST_FRAMES = 12
BLAST_RUMBLE_FRAMES = 3
POINTS_FRAMES = 16

        .comm things, THING_COUNT * THING_BYTES
        .comm behaviour, 2

THINGS_END = things + THING_COUNT * THING_BYTES

clear_things:
        ld   hl, #things
        ld   b, #THING_COUNT * THING_BYTES
.next:  ld   [hl], #NOTHING
        inc  hl
        djr  nz, .next
        ret

; Adds a thing of kind A at column L and row H, if there is room.
add_thing:
        ld   ix, #things
.seek:  ld   b, [ix]
        cp   b, #NOTHING
        jrs  z, .found
        add  ix, #THING_BYTES
        cp   ix, #THINGS_END
        jrs  nz, .seek
        ret
.found: ld   [ix+THING_X], l
        ld   [ix+THING_Y], h
        ld   [ix+THING_NOTE], h
; Turns the thing into a new one of kind A.
become: ld   [ix], a
        ld   a, #0
        ld   [ix+THING_AGE], a
        ret

update_things:
        ld   ix, #things
.next:  ld   a, [ix]
        cp   a, #NOTHING
        cars nz, update_thing
        add  ix, #THING_BYTES
        cp   ix, #THINGS_END
        jrs  nz, .next
        ret

update_thing:
        ld   a, [ix+THING_AGE]
        inc  a
        ld   [ix+THING_AGE], a
        ld   a, [ix+THING_X]
        sub  a, [scrolled]
        ld   [ix+THING_X], a
        cp   a, #GONE_X
        jrs  le, .passed
        ld   a, [ix]
        index_words behaviours - 2 * PEARL
        ld   hl, [hl]
        jp   hl
.passed:
        ld   a, [ix]
        cp   a, #PEARL
        carl z, break_chain
remove_thing:
        ld   [ix], #NOTHING
        ret

update_pearl:
        ld   b, #PICKUP_REACH
        carl touches_submarine
        ld   a, #SPRITE_PEARL
        jrs  nc, draw_flapping
        carl score_pearl
        ld   [ix+THING_NOTE], a
        ld   a, #POINTS
        jrs  become

update_heart:
        ld   b, #PICKUP_REACH
        carl touches_submarine
        ld   a, #SPRITE_HEART
        jrs  nc, draw_flapping
        play_effect heart_sound
        ld   hl, #lives
        cp   [hl], #MOST_LIVES
        jrs  z, .spare
        inc  [hl]
        jrs  remove_thing
.spare: ld   a, #SPARE_HEART_POINTS
        ld   [ix+THING_NOTE], a
        carl add_points
        ld   a, #POINTS
        jrl  become

update_points:
        ld   a, [ix+THING_AGE]
        cp   a, #POINTS_FRAMES
        jrs  z, remove_thing
        ld   a, [ix+THING_Y]
        dec  a
        ld   [ix+THING_Y], a
        ld   a, [ix+THING_NOTE]
        add  a, #SPRITE_DIGITS
        jrs  draw_thing

; It has three pictures, of four frames each.
update_blast:
        ld   a, [ix+THING_AGE]
        cp   a, #BLAST_FRAMES
        jrs  z, remove_thing
        srl  a
        srl  a
        add  a, #SPRITE_BLAST
        jrs  draw_thing

; These two draw the thing as sprite A.
draw_flapping:
        carl add_flap
draw_thing:
        ld   l, [ix+THING_X]
        ld   h, [ix+THING_Y]
        jrl  draw_in_map

update_mine:
        ld   l, #SPRITE_MINE
        ld   h, #MINE_POINTS
        jrs  update_enemy

update_jellyfish:
        ld   a, [ix+THING_AGE]
        carl wave_at
        add  a, [ix+THING_NOTE]
        ld   [ix+THING_Y], a
        ld   l, #SPRITE_JELLYFISH
        ld   h, #JELLYFISH_POINTS
        jrs  update_enemy

; It swims against the submarine, and turns towards it on every fourth frame.
update_angler:
        ld   hl, ix
        inc  hl
        dec  [hl]                   ; THING_X
        inc  hl
        ld   a, [ix+THING_AGE]
        and  a, #3
        ld   a, [submarine_y]
        carl z, step_towards        ; THING_Y
        ld   l, #SPRITE_ANGLER
        ld   h, #ANGLER_POINTS
; The part that all enemies share, for one with sprite L that is worth H points.
update_enemy:
        push hl
        cars touches_torpedo
        jrs  c, .shot
        ld   b, #DANGER_REACH
        cars touches_submarine
        pop  ba
        jrs  nc, draw_flapping
        carl hit_submarine
        jrs  .explode
.shot:  store torpedo_x, NO_TORPEDO
        pop  hl
        ld   a, h
        carl add_points
        play_effect blast_sound
        ld   a, #BLAST_RUMBLE_FRAMES
        carl rumble
.explode:
        ld   a, #BLAST
        jrl  become

; The next three return C for yes.
touches_torpedo:
        ld   l, [torpedo_x]
        ld   h, [torpedo_y]
        ld   b, #TORPEDO_REACH
        cp   l, #NO_TORPEDO
        jrs  nz, is_within
        ret

; Within B dots. Nothing touches a wreck.
touches_submarine:
        ld   l, [submarine_x]
        ld   h, [submarine_y]
        ld   a, [lives]
        cp   a, #0
        jrs  nz, is_within
        ret

; Is the thing less than B dots from column L, and from row H?
is_within:
        ld   a, [ix+THING_X]
        push b
        ld   b, l
        sub  a, b
        pop  b
        cars .is_small
        jrs  nc, .done
        ld   a, [ix+THING_Y]
        push b
        ld   b, h
        sub  a, b
        pop  b
.is_small:
        jrs  p, .compare
        neg  a
.compare:
        cp   a, b
.done:  ret
