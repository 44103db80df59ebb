; Makes call 0x7C from awkward registers, with a record in bank 2.
; It writes 0xff to 0x1600, and compares the byte at ADDRESS with EXPECTED. FLAGS=1 asks for the routine too.

#include "cartridge.inc"

main:   awkward_registers
        ld   a, #0xa5
        ld   xp, #page(record)
        ld   ix, #offset(record)
        int  [0x7c]
done:   jrs  done

        .org 0x10000
        .db  0x5a
record: .db  FLAGS, 0x00, 0x16, 0x00
        .dw  offset(ADDRESS)
        .db  page(ADDRESS), EXPECTED
        .dw  logical(invert)
        .db  bank(invert)

; Inverts the comparison's Z.
invert: ld   ba, [sp+3]
        xor  a, #1
        ld   [sp+3], ba
        ret
