; Digits and the hints of the clock.

#include "picture.inc"

; The table starts a page, so that JPBA can index it with A alone.
        .page   2
        jp      digit_0
        jp      digit_1
        jp      digit_2
        jp      digit_3
        jp      digit_4
        jp      digit_5
        jp      digit_6
        jp      digit_7
        jp      digit_8
        jp      digit_9

; Draws digit A.
draw_digit:
        ld      b,0
        jpba

digit_0:
        row     0b000000
        row     0b011100
        row     0b100010
        row     0b100010
        row     0b100010
        row     0b100010
        row     0b100010
        row     0b011100
        width_6

digit_1:
        row     0b000000
        row     0b001000
        row     0b011000
        row     0b001000
        row     0b001000
        row     0b001000
        row     0b001000
        row     0b011100
        width_6

digit_2:
        row     0b000000
        row     0b011100
        row     0b100010
        row     0b000010
        row     0b001100
        row     0b010000
        row     0b100000
        row     0b111110
        width_6

digit_3:
        row     0b000000
        row     0b111100
        row     0b000010
        row     0b000010
        row     0b011100
        row     0b000010
        row     0b000010
        row     0b111100
        width_6

digit_4:
        row     0b000000
        row     0b100010
        row     0b100010
        row     0b100010
        row     0b111110
        row     0b000010
        row     0b000010
        row     0b000010
        width_6

digit_5:
        row     0b000000
        row     0b111110
        row     0b100000
        row     0b111100
        row     0b000010
        row     0b000010
        row     0b100010
        row     0b011100
        width_6

digit_6:
        row     0b000000
        row     0b011100
        row     0b100000
        row     0b100000
        row     0b111100
        row     0b100010
        row     0b100010
        row     0b011100
        width_6

digit_7:
        row     0b000000
        row     0b111110
        row     0b000010
        row     0b000010
        row     0b000100
        row     0b001000
        row     0b001000
        row     0b001000
        width_6

digit_8:
        row     0b000000
        row     0b011100
        row     0b100010
        row     0b100010
        row     0b011100
        row     0b100010
        row     0b100010
        row     0b011100
        width_6

digit_9:
        row     0b000000
        row     0b011100
        row     0b100010
        row     0b100010
        row     0b011110
        row     0b000010
        row     0b000010
        row     0b011100
        width_6

no_digit:
        row     0b000000
        row     0b000000
        row     0b000000
        row     0b000000
        row     0b000000
        row     0b000000
        row     0b000000
        row     0b000000
        width_6

colon:
        row     0b00
        row     0b00
        row     0b00
        row     0b10
        row     0b00
        row     0b10
        row     0b00
        row     0b00
        width_2

; "A:SET"
hint_a_set:
        call    hint_a
        jp      word_set

hint_a:
        row     0b000000
        row     0b000000
        row     0b010000
        row     0b101010
        row     0b111000
        row     0b101010
        row     0b101000
        row     0b000000
        width_6

word_set:
        row     0b000000000000000
        row     0b000000000000000
        row     0b011011101110000
        row     0b100010000100000
        row     0b010011000100000
        row     0b001010000100000
        row     0b110011100100000
        row     0b000000000000000
        width_15

; "A:+"
hint_a_plus:
        call    hint_a
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b01000000
        row     0b11100000
        row     0b01000000
        row     0b00000000
        row     0b00000000
        width_8

; "B:OK"
hint_b_ok:
        row     0b000000000000000
        row     0b000000000000000
        row     0b011000001001010
        row     0b010101010101010
        row     0b011000010101100
        row     0b010101010101010
        row     0b011000001001010
        row     0b000000000000000
        width_15
