; A comet crosses the screen above three lives. It has one bug, which docs/debugging-a-bug.md finds.
#include "../../firmware/pokemon-mini.inc"

TAIL_LENGTH = 16
SCREEN_WIDTH = 96
SKY = FRAME_BUFFER + 3 * SCREEN_WIDTH
GROUND = FRAME_BUFFER + 6 * SCREEN_WIDTH

        .comm tail, TAIL_LENGTH     ; the columns that the comet has passed
        .comm lives, 1
        .comm slot, 1               ; where in the tail the next column goes
        .comm column, 1

        .org HEADER_MARK
        .db  "MN"
        jrl  start
        .org HEADER_MAKER
        .db  "NINTENDO", "COMT", "Comet"

        .org HEADER_END
start:  ld   sp, #RAM_END
        ld   ep, #0
        ld   br, #IO_PAGE
        ld   sc, #0xc0
        ld   [br:PRC_MODE], #PRC_COPY
        ld   a, #0
        ld   [slot], a
        ld   [column], a
        ld   a, #3
        ld   [lives], a
frame:  cars wait
        cars move
        cars remember
        cars draw
        jrs  frame

wait:   ld   hl, #20000
.spin:  dec  hl
        jrs  nz, .spin
        ret

move:   ld   a, [column]
        add  a, #2
        cp   a, #SCREEN_WIDTH
        jrs  c, .keep
        ld   a, #0
.keep:  ld   [column], a
        ret

; Adds the column to the tail, over its oldest entry.
remember:
        ld   b, #0
        ld   a, [slot]
        ld   hl, #tail
        add  hl, ba
        ld   b, [column]
        ld   [hl], b
        cp   a, #TAIL_LENGTH
        jrs  c, .next
        ld   a, #-1 & 0xff
.next:  inc  a
        ld   [slot], a
        ret

draw:   ld   hl, #FRAME_BUFFER
.clear: ld   [hl], #0
        inc  hl
        cp   hl, #FRAME_BUFFER + 8 * SCREEN_WIDTH
        jrs  nz, .clear
        ld   ix, #tail
        ld   b, #0
.tail:  ld   a, [ix]
        ld   hl, #SKY
        add  hl, ba
        ld   [hl], #0x3c
        inc  ix
        cp   ix, #tail + TAIL_LENGTH
        jrs  nz, .tail
        ld   hl, #GROUND
        ld   b, [lives]
        inc  b
.life:  add  hl, #2
        djr  nz, .mark
        ret
.mark:  ld   [hl], #0x7e
        jrs  .life
