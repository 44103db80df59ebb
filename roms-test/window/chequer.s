; Every other dot is dark. While A is held, the contrast is low.
#include "../../firmware/pokemon-mini.inc"

SCREEN_BYTES = 8 * 96

        .org HEADER_MARK
        .db  "MN"
        jrl  start
        .org HEADER_MAKER
        .db  "NINTENDO", "CHEQ", "Chequer"

        .org HEADER_END
start:  ld   ep, #0
        ld   br, #IO_PAGE
        ld   sc, #0xc0
        ld   hl, #FRAME_BUFFER
        ld   a, #0x55
.fill:  ld   [hl], a
        cpl  a
        inc  hl
        cp   hl, #FRAME_BUFFER + SCREEN_BYTES
        jrs  nz, .fill
        ld   [br:PRC_MODE], #PRC_COPY
        ld   [br:TMR1_OSC], #FEED_OSC3

; The copier shares the LCD's command port, so it is stopped once it has shown the picture.
        ld   ba, #0
.wait:  dec  ba
        jrs  nz, .wait
        ld   [br:PRC_MODE], #0

poll:   ld   a, #27
        bit  [br:KEY_PAD], #KEY_A
        jrs  nz, .set
        ld   a, #16
.set:   ld   [br:LCD_CTRL], #LCD_CONTRAST
        ld   [br:LCD_CTRL], a
        jrs  poll
