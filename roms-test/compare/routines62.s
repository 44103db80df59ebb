; Pairs of routines to compare, for the 4-bit pets. A byte is two cells and a word four, lowest first.
        .bss
        .comm word 4
        .comm byte 2
        .code
        .org 0x100
        jp   main
        .org 0x110
main:   ld   a,15
        ld   sph,a
        ld   spl,a
        ld   a,0
        ld   xp,a
        ld   yp,a
        rst  f,0
idle:   jp   idle

by_adding:
        ld   x,byte
        add  mx,mx
        ldpx a,a
        adc  mx,mx
        ret
by_shifting:
        ld   x,byte
        rcf
        rlc  mx
        ldpx a,a
        rlc  mx
        ret

increment:
        ld   x,word
        add  mx,1
carry:  ldpx a,a
        adc  mx,0
        ldpx a,a
        adc  mx,0
        ldpx a,a
        adc  mx,0
        ret
; The carry out of the lowest cell is lost.
broken_increment:
        ld   x,word
        add  mx,1
        rcf
        jp   carry
