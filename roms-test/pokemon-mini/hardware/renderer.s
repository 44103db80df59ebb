; The renderer's timing, and what it draws.

#include "frame.inc"

LAPS = 0x1900

; Marks a moment for a timing diagram, by counting in LAPS.
#macro lap
        inc  [hl]
#endm

#macro next_frame
        ld   [br:IRQ_ACT1], #0xff
        await IRQ_ACT1, IRQ1_FRAME
#endm

        ld   hl, #LAPS
        ld   [hl], #0

begin:
#ifdef LINE_COUNTER
        await_line 0x41
wrap:   cp   [br:PRC_LINE], #0x41
        jrs  z, wrap
        lap
        report [br:PRC_LINE]
        await_line 0x41
        await_line 1
        lap
#endif

#ifdef RATE
        ld   [br:PRC_RATE], #RATE << 1
        next_frame
        lap
        report [br:PRC_LINE]
        report [br:PRC_RATE]
        next_frame
        lap
#endif

#ifdef CHANGE_RATE
        next_frame
        await PRC_RATE, 0x20
        ld   [br:PRC_RATE], #0x07
        report [br:PRC_RATE]
        ld   [br:PRC_RATE], #0x03
        report [br:PRC_RATE]
#endif

#ifdef STAGES
        next_frame
        ld   [br:PRC_MODE], #STAGES
        next_frame
        report [br:IRQ_ACT1]
        report [br:PRC_LINE]
#endif

#ifdef NO_COPY
        ld   [br:PRC_MODE], #PRC_MAP | PRC_INVERT
        next_frame
        next_frame
#endif

#ifdef SCROLL_LIMIT
        ld   ba, #tile
        ld   [PRC_MAP_BASE], ba
        ld   [br:PRC_RATE], #8
        ld   [br:PRC_MODE], #PRC_MAP_16X12
        ld   [br:PRC_SCROLL_X], #3
        ld   [br:PRC_SCROLL_X], #33
        ld   [br:PRC_MODE], #PRC_MAP_24X16 | PRC_MAP | PRC_COPY
        report [br:PRC_SCROLL_X]
#endif

#ifdef NO_MAP
        ld   ba, #sprite
        ld   [PRC_SPRITE_BASE], ba
        ld   ba, #0x1010
        ld   [SPRITE_TABLE], ba
        ld   b, #SPRITE_SHOWN
        ld   [SPRITE_TABLE + 3], b
        ld   b, #0xaa
        ld   [FRAME_BUFFER], b
        ld   [br:PRC_RATE], #8
        ld   [br:PRC_MODE], #PRC_SPRITES | PRC_COPY
#endif

done:   jrs  done

        .align 8
tile:   .db  1, 0, 0, 0, 0, 0, 0, 0

        .align 64
sprite: .ds  16, 0xf0
        .ds  16, 0x55
        .ds  32, 0xff
