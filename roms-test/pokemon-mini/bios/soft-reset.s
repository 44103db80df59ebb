; Fills the RAM and the screen, lets 2 s pass, disturbs the registers, and then takes VECTOR.
; Without one, it divides by zero.

#include "cartridge.inc"

#macro disturb register
        or   [br:register], #0xcd
#endm

main:   use_io
        ld   sc, #0xc0
        ld   hl, #RAM_START
.fill:  ld   [hl], #0xff
        inc  hl
        cp   hl, #RAM_END
        jrs  nz, .fill
        ld   [br:PRC_MODE], #PRC_COPY
        ld   [br:TMR256_CTRL], #COUNTER_RUN
        ld   [br:IRQ_PRI2], #0xc0
        ld   [br:IRQ_ENA2], #IRQ2_1HZ
        ld   sc, #0
        halt
        halt
        ld   sc, #0xc0
.wait:  bit  [br:IRQ_ACT2], #IRQ2_32HZ
        jrs  z, .wait
        ld   [br:SYS_CONTROL1], #20 << 2 | 3
        or   [br:SYS_CONTROL3], #2
        ld   [br:TMR2_PRESET], #0x42
        disturb 0x10
        disturb 0x21
        disturb 0x22
        disturb 0x24
        disturb 0x50
        disturb 0x54
        disturb 0x55
        disturb 0x81
        disturb 0x18
        disturb 0x19
        disturb 0x1a
        disturb 0x1b
        disturb 0x1c
        disturb 0x1d
        disturb 0x20
        disturb 0x23
        disturb 0x25
        disturb 0x26
        disturb 0x40
        disturb 0x44
        disturb 0x45
        disturb 0x46
        disturb 0x47
        disturb 0x51
        disturb 0x62
        disturb 0x70
        disturb 0x71
        disturb 0x80
        disturb 0x82
        disturb 0x83
        disturb 0x84
        disturb 0x85
        disturb 0x86
        disturb 0x87
        disturb 0x88
        disturb 0x89
        awkward_registers
ready:
#ifdef VECTOR
        int  [VECTOR]
#else
        ld   a, #0
        div
#endif
done:   jrs  done
