; Makes call 0x40 from bank 2.

#include "cartridge.inc"

main:   use_io
        ld   nb, #2
        jrl  far

        .org 0x10000
far:    int  [0x40]

        .org 0x17ff1
routine:
        nop
done:   jrs  done
