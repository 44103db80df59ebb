; The frame of every hardware test ROM. The test's own code follows it, with BR at the I/O registers and
; interrupts masked. Results go to a list in RAM, which IY points to the end of.

#include "../../../firmware/pokemon-mini.inc"

RESULTS = 0x1800

#macro report source
        ld   a, source
        ld   [iy], a
        inc  iy
#endm

; Takes 4 x count + 2 cycles.
#macro delay count
        ld   b, #count
again:  djr  nz, again
#endm

#macro await register, bits
again:  bit  [br:register], #bits
        jrs  z, again
#endm

#macro await_line line
again:  cp   [br:PRC_LINE], #line
        jrs  nz, again
#endm

; A stub goes to a handler that reports its vector and clears its own flag.
#macro stub vector, register, flag
start:  jrl  handler
        .org next_handler
handler:
        push ba
        report #vector
        ld   [br:register], #flag
        pop  ba
        rete
        .set next_handler, $
        .org start + STUB_BYTES
#endm

        .set next_handler, HEADER_END
        .org HEADER_MARK
        .db  "MN"
        jrl  main
        .org FIRST_STUB
        stub 0x06, IRQ_ACT1, 0x80
        stub 0x08, IRQ_ACT1, 0x40
        stub 0x0a, IRQ_ACT1, 0x20
        stub 0x0c, IRQ_ACT1, 0x10
        stub 0x0e, IRQ_ACT1, 0x08
        stub 0x10, IRQ_ACT1, 0x04
        stub 0x12, IRQ_ACT1, 0x02
        stub 0x14, IRQ_ACT1, 0x01
        stub 0x16, IRQ_ACT2, 0x20
        stub 0x18, IRQ_ACT2, 0x10
        stub 0x1a, IRQ_ACT2, 0x08
        stub 0x1c, IRQ_ACT2, 0x04
        stub 0x1e, IRQ_ACT4, 0x80
        stub 0x20, IRQ_ACT4, 0x40
        stub 0x2a, IRQ_ACT3, 0x80
        stub 0x2c, IRQ_ACT3, 0x40
        stub 0x2e, IRQ_ACT3, 0x20
        stub 0x30, IRQ_ACT3, 0x10
        stub 0x32, IRQ_ACT3, 0x08
        stub 0x34, IRQ_ACT3, 0x04
        stub 0x36, IRQ_ACT3, 0x02
        stub 0x38, IRQ_ACT3, 0x01
        stub 0x3a, IRQ_ACT4, 0x04
        stub 0x3c, IRQ_ACT4, 0x02
        stub 0x3e, IRQ_ACT4, 0x01
        stub 0x28, IRQ_ACT2, 0x01
        .db  "NINTENDO", "TEST", "HARDWARE"

        .org next_handler
main:   ld   sc, #0xc0
        ld   br, #IO_PAGE
        ld   iy, #RESULTS
        ld   [br:IRQ_ACT1], #0xff
