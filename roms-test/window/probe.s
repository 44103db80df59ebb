; A cartridge whose answers a window test can see and hear.
; While A is held, every dot is dark, the speaker plays 440 Hz and the motor runs.
; B writes a mark to the EEPROM. The top half is dark whenever the mark is there.
#include "../../firmware/pokemon-mini.inc"

MARK = 0x5a
EEPROM_WRITE = 0xa0
EEPROM_READ = 0xa1
HALF_THE_SCREEN = 4 * 96

#macro raise lines
        or   [br:IO_DATA], #lines
#endm

#macro lower lines
        and  [br:IO_DATA], #~(lines) & 0xff
#endm

        .org HEADER_MARK
        .db  "MN"
        jrl  start
        .org HEADER_MAKER
        .db  "NINTENDO", "PROB", "Probe"

        .org HEADER_END
start:  ld   sp, #RAM_END
        ld   ep, #0
        ld   br, #IO_PAGE
        ld   sc, #0xc0
        ld   [br:PRC_MODE], #PRC_COPY
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR3_OSC], #0
        ld   [br:TMR3_SCALE], #SCALE_LOW_ON
        ld   ba, #4544
        ld   [TMR3_PRESET], ba
        ld   ba, #2272
        ld   [TMR3_PIVOT], ba
        ld   [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
        ld   [br:AUD_CTRL], #0
        raise PORT_SDA | PORT_SCL
        or   [br:IO_DIR], #PORT_SDA | PORT_SCL | PORT_RUMBLE

show:   carl read_mark
        ld   hl, #FRAME_BUFFER
        cp   a, #MARK
        ld   a, #0xff
        jrs  z, .fill
        ld   a, #0
.fill:  ld   [hl], a
        inc  hl
        cp   hl, #FRAME_BUFFER + HALF_THE_SCREEN
        jrs  nz, .fill
.clear: ld   [hl], #0
        inc  hl
        cp   hl, #FRAME_BUFFER + 2 * HALF_THE_SCREEN
        jrs  nz, .clear

poll:   bit  [br:KEY_PAD], #KEY_B
        jrs  z, write_mark
        bit  [br:KEY_PAD], #KEY_A
        jrs  z, .held
        ld   [br:AUD_VOL], #0
        lower PORT_RUMBLE
        ld   [br:LCD_CTRL], #LCD_ALL_ON_ENDS
        jrs  poll
.held:  ld   [br:AUD_VOL], #3
        raise PORT_RUMBLE
        ld   [br:LCD_CTRL], #LCD_ALL_ON
        jrs  poll

; It is written once B is released, so a tap must deliver both edges.
write_mark:
        bit  [br:KEY_PAD], #KEY_B
        jrs  z, write_mark
        cars address_zero
        ld   a, #MARK
        cars send
        cars stop
        jrl  show

read_mark:
        cars address_zero
        ld   a, #EEPROM_READ
        cars begin
        ld   b, #8
.bit:   raise PORT_SCL
        add  a, a
        bit  [br:IO_DATA], #PORT_SDA
        jrs  z, .zero
        inc  a
.zero:  lower PORT_SCL
        djr  nz, .bit
        raise PORT_SCL
        lower PORT_SCL
stop:   lower PORT_SDA
        or   [br:IO_DIR], #PORT_SDA
        raise PORT_SCL
        raise PORT_SDA
        ret

address_zero:
        ld   a, #EEPROM_WRITE
        cars begin
        cars send                   ; sending leaves A at 0
        jrs  send

; A start condition, then A.
begin:  raise PORT_SDA
        or   [br:IO_DIR], #PORT_SDA
        raise PORT_SCL
        lower PORT_SDA
        lower PORT_SCL
; Sends A, and leaves the data line to the chip.
send:   or   [br:IO_DIR], #PORT_SDA
        ld   b, #8
.bit:   lower PORT_SDA
        add  a, a
        jrs  nc, .clock
        raise PORT_SDA
.clock: raise PORT_SCL
        lower PORT_SCL
        djr  nz, .bit
        and  [br:IO_DIR], #~PORT_SDA & 0xff
        raise PORT_SCL
        lower PORT_SCL
        ret
