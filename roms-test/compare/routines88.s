; Pairs of routines to compare, for the Pokémon mini.
        .org 0x2100
        .db  "MN"
        jrl  main
        .org 0x21a4
        .db  "NINTENDO", "TEST", "COMPARE"
        .comm calls, 1
        .org 0x21d0
main:   ld   sp, #0x2000
        ld   ep, #0
        ld   sc, #0xc0
        ld   a, #0
        ld   [calls], a
        ld   [0x2032], a
idle:   jrs  idle

by_adding:
        add  a, a
        ret
by_shifting:
        sll  a
        ret

increment:
        inc  hl
        ret
; The carry out of the lowest four bits is lost.
broken_increment:
        ld   a, l
        and  a, #0x0f
        cp   a, #0x0f
        jrs  nz, increment
        and  l, #0xf0
        ret

; Each gives 0 in A on its first call, and leaves a trace that would spoil the next.
zero:   ld   a, #0
        ret
count_in_ram:
        ld   a, [calls]
        ld   hl, #calls
        inc  [hl]
        ret
count_in_timer:
        ld   a, [0x2032]
        ld   hl, #0x2032
        inc  [hl]
        ret
hang_at_seven:
        cp   a, #7
        jrs  z, hang_at_seven
        jrs  zero
