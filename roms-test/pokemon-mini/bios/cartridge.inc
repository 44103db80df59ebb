; The frame of every BIOS test ROM. The test's own code follows it, and starts at `main`.

#include "../../../firmware/pokemon-mini.inc"

HANDLED = 0x1500                    ; counts the interrupts that the cartridge has handled
RAM_HANDLER = 0x1ffd

#macro stub
        jrl  handler
        .ds  STUB_BYTES - 3
#endm

#macro thirteen_stubs
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
        stub
#endm

; Points EP and BR at the I/O registers.
#macro use_io
        ld   ep, #0
        ld   br, #IO_PAGE
#endm

; Fills the registers with values that a careless call would trip over or lose, D and U included.
#macro awkward_registers
        ld   b, #0x5b
        ld   hl, #0x1234
        ld   ix, #0x5678
        ld   iy, #0x9abc
        ld   br, #0x77
        ld   ep, #3
        ld   xp, #4
        ld   yp, #5
        ld   sc, #0xf6
#endm

        .org HEADER_MARK
        .db  "MN"
        jrl  main
        .org FIRST_STUB
        thirteen_stubs
        thirteen_stubs
        .assert $ == HEADER_MAKER
        .db  "NINTENDO", "TEST", "BIOS"

        .org HEADER_END
handler:
        push ale
        use_io
        ld   hl, #HANDLED
        inc  [hl]
        ld   [br:IRQ_ACT1], #0xff
        ld   [br:IRQ_ACT2], #0xff
        ld   [br:IRQ_ACT3], #0xff
        pop  ale
        rete
