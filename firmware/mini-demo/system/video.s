; The renderer: a map of 16 x 12 tiles under 24 sprites.
; All art exists in two planes. Showing them in turn makes the dots that differ look grey.

SCREEN_WIDTH = 96
TILE_DOTS = 8
MAP_COLUMNS = 16
MAP_ROWS = 12
SPRITE_BYTES = 4
SPRITE_FLAGS = 3
SPRITE_TABLE_END = SPRITE_TABLE + 24 * SPRITE_BYTES
CENTRE_TO_SPRITE = 8                ; the table holds the top left corner plus 16
EVERY_SECOND_REFRESH = 4            ; a rate for the BIOS
RENDERER_PRIORITY = 0x40

        .comm frame_count, 1
        .comm camera_y, 1           ; the map row of dots at the top of the screen
        .comm next_sprite, 2

start_video:
        ld   a, #EVERY_SECOND_REFRESH
        int  [BIOS_SET_FRAME_RATE]
        ld   [br:PRC_MAP_BASE + 2], #0
        ld   [br:PRC_SPRITE_BASE + 2], #0
        cars show_plane
        ld   [br:PRC_MODE], #PRC_MAP_16X12 | PRC_MAP | PRC_SPRITES | PRC_COPY
        or   [br:IRQ_PRI1], #RENDERER_PRIORITY
        ld   [br:IRQ_ENA1], #IRQ1_COPY
        ret

on_frame_copied:
        ld   [br:IRQ_ACT1], #IRQ1_COPY
        rete

; The CPU then has about 18,000 cycles until the renderer next reads the map.
wait_for_frame:
        halt
        increase frame_count
show_plane:
        ld   ix, #tiles_0
        ld   iy, #sprites_0
        ld   a, [frame_count]
        bit  a, #1
        jrs  z, .chosen
        ld   ix, #tiles_1
        ld   iy, #sprites_1
.chosen:
        ld   [PRC_MAP_BASE], ix
        ld   [PRC_SPRITE_BASE], iy
        ret

; Fills the map with water and scrolls back to its corner.
clear_screen:
        ld   hl, #TILE_MAP
        ld   b, #MAP_COLUMNS * MAP_ROWS
.next:  ld   [hl], #TILE_WATER
        inc  hl
        djr  nz, .next
        store camera_y, 0
        ld   [br:PRC_SCROLL_X], a
        ld   [br:PRC_SCROLL_Y], a
        ret

; Writes the string at IY into the map at IX. The font has spaces, "!" and capitals.
print:  ld   a, [iy]
        or   a, a
        jrs  z, .done
        ld   b, #TILE_WATER
        cp   a, #' '
        jrs  z, .put
        ld   b, #TILE_EXCLAMATION
        cp   a, #'!'
        jrs  z, .put
        add  a, #TILE_LETTERS - 'A'
        ld   b, a
.put:   ld   [ix], b
        inc  ix
        inc  iy
        jrs  print
.done:  ret

; Writes B tiles into the map at IX, counting up from tile A. Leaves A at the tile after them.
put_strip:
        ld   [ix], a
        inc  ix
        inc  a
        djr  nz, put_strip
        ret

; Each frame lists its sprites afresh. Earlier ones cover later ones.
begin_sprites:
        store_word next_sprite, SPRITE_TABLE
        ret

; Shows sprite A centred on screen column L and map row H. Keeps IX.
draw_in_map:
        ld   b, a
        ld   a, h
        sub  a, [camera_y]
        ld   h, a
        ld   a, b
; The same with H as a row of the screen.
draw_on_screen:
        ld   iy, [next_sprite]
        cp   iy, #SPRITE_TABLE_END
        jrs  z, .full
        ld   [iy+2], a
        ld   a, l
        add  a, #CENTRE_TO_SPRITE
        ld   [iy], a
        ld   a, h
        add  a, #CENTRE_TO_SPRITE
        ld   [iy+1], a
        ld   a, #SPRITE_SHOWN
        ld   [iy+SPRITE_FLAGS], a
        add  iy, #SPRITE_BYTES
        ld   [next_sprite], iy
.full:  ret

end_sprites:
        ld   iy, [next_sprite]
        ld   a, #0
.next:  cp   iy, #SPRITE_TABLE_END
        jrs  z, .done
        ld   [iy+SPRITE_FLAGS], a
        add  iy, #SPRITE_BYTES
        jrs  .next
.done:  ret

; Adds to the sprite in A the 0 or 1 that animates it.
add_flap:
        ld   b, [frame_count]
        bit  b, #8
        jrs  z, .done
        inc  a
.done:  ret

; Returns in A a wave from -8 to 8 that repeats as A counts through 64.
wave_at:
        srl  a
        and  a, #31
        index_bytes .heights
        ld   a, [hl]
        ret
.heights:
        .db  0, 2, 3, 4, 6, 7, 7, 8, 8, 8, 7, 7, 6, 4, 3, 2
        .db  0, -2, -3, -4, -6, -7, -7, -8, -8, -8, -7, -7, -6, -4, -3, -2
