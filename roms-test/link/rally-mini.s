; A rally of infrared pulses, in which the smallest change of timing alters everything after it.
; A serves. Each pulse that arrives is returned after a wait that depends on a fast timer, and is logged.
#include "../../firmware/pokemon-mini.inc"

LOG = 0x1400
RETURNS = 0x1500
STUB_INFRARED = 0x2150
STUB_KEY_A = 0x2186

        .org HEADER_MARK
        .db  "MN"
        jrl  start
        .org STUB_INFRARED
        jrl  on_light
        .org STUB_KEY_A
        jrl  on_key
        .org HEADER_MAKER
        .db  "NINTENDO", "RALL", "Rally"

        .org HEADER_END
start:  ld   sp, #RAM_END
        ld   ep, #0
        ld   br, #IO_PAGE
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR1_SCALE], #SCALE_LOW_ON
        ld   [br:TMR1_PRESET], #0xff
        ld   [br:TMR1_CTRL_LOW], #TIMER_RUN | TIMER_LOAD
        or   [br:IO_DIR], #PORT_IR_TRANSMIT
        ld   [br:IO_DATA], #0
        ld   [br:KEY_EDGE], #0xff
        ld   [br:IRQ_PRI2], #0x0c
        ld   [br:IRQ_PRI3], #0x03
        ld   [br:IRQ_ENA3], #KEY_A
        ld   [br:IRQ_ENA4], #IRQ4_INFRARED
        ld   hl, #LOG
        ld   sc, #0
rest:   halt
        jrs  rest

on_key: ld   [br:IRQ_ACT3], #KEY_A
        jrs  pulse

on_light:
        ld   [br:IRQ_ACT4], #IRQ4_INFRARED
        ld   a, [br:TMR1_COUNT]
        add  [hl], a
        inc  l
        ld   ix, [RETURNS]
        inc  ix
        ld   [RETURNS], ix
        and  a, #0x1f
        inc  a
        ld   b, a
.wait:  djr  nz, .wait
pulse:  ld   [br:IO_DATA], #PORT_IR_TRANSMIT
        ld   [br:IO_DATA], #0
        rete
