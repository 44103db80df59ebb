; From a reset to the cartridge.

BATTERY_THRESHOLD = 0x08
BATTERY_DETECTOR = 0x10
BATTERY_LOW = 0x20
PORT_OUTPUTS = PORT_IR_TRANSMIT | PORT_IR_OFF | PORT_RUMBLE
PORT_AT_REST = PORT_IR_OFF

cold_reset:
        ld   sc, #MASK_ALL
        ld   ep, #0
        ld   br, #IO_PAGE
        ld   [br:SEC_CTRL], #COUNTER_RUN | COUNTER_CLEAR
        ld   [br:SYS_CONTROL1], #DEFAULT_CONTRAST << 2
        ld   [br:SYS_CONTROL3], #0

soft_reset:
        take_over
        ld   [br:PRC_MODE], #0
        ld   a, [br:KEY_PAD]
        push a
        carl reset_io
        carl clear_lcd
        carl send_stored_contrast
        carl switch_lcd_on

        ld   [br:SYS_BATT], #BATTERY_DETECTOR | BATTERY_THRESHOLD
        ld   a, #1
        carl wait_milliseconds
        bit  [br:SYS_BATT], #BATTERY_LOW
        ld   [br:SYS_BATT], #BATTERY_THRESHOLD
        carl nz, show_low_battery

        carl check_cartridge
        jrs  z, start_cartridge
        carl show_no_cartridge
        jrl  shut_down

start_cartridge:
        pop  b                      ; the keys held at reset
        ld   hl, #0
.clear: push hl
        push hl
        push hl
        push hl
        cp   sp, #RAM_START
        jrs  nz, .clear

        ld   sp, #RAM_END
        ld   a, #0xff
        ld   ix, hl
        ld   iy, hl
        ld   br, #0
        ld   sc, #MASK_LEVEL2
        ld   nb, #1
        jrl  CARTRIDGE_ENTRY

; Sets Z if there is a cartridge with a header. Other BIOSes each check one of the two marks, and homebrew
; may carry only that one, so either will do.
check_cartridge:
        bit  [br:CART_PINS], #NO_CARTRIDGE
        jrs  nz, .done
        ld   ba, [HEADER_MARK]
        cp   ba, #'M' | 'N' << 8
        jrs  z, .done
        ld   ix, #HEADER_MAKER
        ld   hl, #.maker
        ld   b, #.maker_end - .maker
.next:  cp   [hl], [ix]
        jrs  nz, .done
        inc  hl
        inc  ix
        djr  nz, .next
.done:  ret
.maker: .db  "NINTENDO"
.maker_end:

; Gives the I/O registers the values that a cartridge starts with. The timers' own registers, the counts,
; the stored contrast and the flags of all interrupts but eject stay as they are.
reset_io:
        or   [br:SYS_CONTROL1], #BUSES_ENABLED
        and  [br:SYS_CONTROL3], #CLOCK_WAS_SET
        or   [br:SYS_CONTROL3], #CARTRIDGE_STARTED | CARTRIDGE_WANTS_POWER | FAST_CLOCK
        ld   ix, #.values
        ld   h, #IO_PAGE
        ld   b, #(.values_end - .values) / 2
.next:  ld   l, [ix]
        ld   [hl], [ix+1]
        add  ix, #2
        djr  nz, .next
        jrl  release_eeprom

.values:
        .db  SYS_CONTROL2^l, AWAKE
        .db  SEC_CTRL^l, COUNTER_RUN
        .db  SYS_BATT^l, BATTERY_THRESHOLD
        .db  TMR1_SCALE^l, 0, TMR1_OSC^l, 0
        .db  TMR2_SCALE^l, 0, TMR2_OSC^l, 0
        .db  TMR3_SCALE^l, 0, TMR3_OSC^l, 0
        .db  IRQ_PRI1^l, 0, IRQ_PRI2^l, EJECT_PRIORITY, IRQ_PRI3^l, 2
        .db  IRQ_ENA1^l, 0, IRQ_ENA2^l, IRQ2_EJECT, IRQ_ENA3^l, 0, IRQ_ENA4^l, 0
        .db  IRQ_ACT2^l, IRQ2_EJECT
        .db  TMR256_CTRL^l, 0
        .db  KEY_EDGE^l, 0xff, CART_EDGE^l, 0
        .db  AUD_CTRL^l, 0, AUD_VOL^l, 0
        .db  PRC_MODE^l, 0, PRC_RATE^l, 3 << 1 | LCD_IS_ON
        .db  PRC_MAP_BASE^l, 0, PRC_MAP_BASE^l + 1, 0, PRC_MAP_BASE^l + 2, 0
        .db  PRC_SCROLL_Y^l, 0, PRC_SCROLL_X^l, 0
        .db  PRC_SPRITE_BASE^l, 0, PRC_SPRITE_BASE^l + 1, 0, PRC_SPRITE_BASE^l + 2, 0
        ; Registers whose purpose is not known.
        .db  0x44, 0, 0x45, 0, 0x46, 0, 0x47, 0, 0x54, 1, 0x55, 1, 0x62, 0
.values_end:

; Ends any transfer that the reset interrupted with a STOP, and leaves the port at rest.
release_eeprom:
        clear_bits IO_DATA, PORT_SCL     ; the clock falls first, so that a change of data means nothing
        or   [br:IO_DIR], #PORT_SCL
        ld   [br:IO_DIR], #PORT_OUTPUTS | PORT_SCL
        ld   b, #9                  ; the chip holds the data line for a byte and an acknowledge at most
.held:  bit  [br:IO_DATA], #PORT_SDA
        jrs  nz, .stop
        ld   [br:IO_DATA], #PORT_AT_REST | PORT_SCL
        ld   [br:IO_DATA], #PORT_AT_REST
        djr  nz, .held
.stop:  ld   [br:IO_DATA], #PORT_AT_REST
        ld   [br:IO_DIR], #PORT_OUTPUTS | PORT_SCL | PORT_SDA
        ld   [br:IO_DATA], #PORT_AT_REST | PORT_SCL
        ld   [br:IO_DATA], #PORT_AT_REST | PORT_SCL | PORT_SDA
        ld   [br:IO_DIR], #PORT_OUTPUTS
        ld   [br:IO_DATA], #PORT_AT_REST
        ret
