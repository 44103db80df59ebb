; The Pokémon mini's memory map, I/O registers and BIOS calls, for as88. It places no bytes.
; With EP = 0 and BR = IO_PAGE, a register is [br:NAME].

; Memory
RAM_START = 0x1000
RAM_END = 0x2000
FRAME_BUFFER = 0x1000               ; 8 pages of 96 columns, bit 0 at the top
SPRITE_TABLE = 0x1300               ; 24 of: x + 16, y + 16, index, flags
TILE_MAP = 0x1360
IO_PAGE = 0x20

; Cartridge header
HEADER_MARK = 0x2100                ; "MN"
CARTRIDGE_ENTRY = 0x2102
FIRST_STUB = 0x2108                 ; one for each interrupt; see docs/pokemon-mini-bios.md
STUB_BYTES = 6
HEADER_MAKER = 0x21a4               ; "NINTENDO", a game code of 4 bytes, a title of 12, "2P"
HEADER_END = 0x21d0

; System
SYS_CONTROL1 = 0x2000               ; stored contrast and bus enables
SYS_CONTROL2 = 0x2001               ; the BIOS's modes
SYS_CONTROL3 = 0x2002               ; clock and power
SEC_CTRL = 0x2008
SEC_COUNT = 0x2009                  ; 3 bytes
SYS_BATT = 0x2010
TMR256_CTRL = 0x2040
TMR256_COUNT = 0x2041

COUNTER_RUN = 0x01                  ; SEC_CTRL, TMR256_CTRL
COUNTER_CLEAR = 0x02

; Programmable timers. PRESET, PIVOT and COUNT have 2 bytes.
TMR1_SCALE = 0x2018
TMR1_OSC = 0x2019
TMR1_CTRL_LOW = 0x2030
TMR1_CTRL_HIGH = 0x2031
TMR1_PRESET = 0x2032
TMR1_PIVOT = 0x2034
TMR1_COUNT = 0x2036
TMR2_SCALE = 0x201a
TMR2_OSC = 0x201b
TMR2_CTRL_LOW = 0x2038
TMR2_CTRL_HIGH = 0x2039
TMR2_PRESET = 0x203a
TMR2_PIVOT = 0x203c
TMR2_COUNT = 0x203e
TMR3_SCALE = 0x201c
TMR3_OSC = 0x201d
TMR3_CTRL_LOW = 0x2048
TMR3_CTRL_HIGH = 0x2049
TMR3_PRESET = 0x204a
TMR3_PIVOT = 0x204c
TMR3_COUNT = 0x204e

SCALE_LOW_ON = 0x08                 ; TMRn_SCALE, with the ratio in the 3 bits below
SCALE_HIGH_ON = 0x80
FEED_OSC3 = 0x20                    ; TMR1_OSC, for all three timers
FEED_OSC1 = 0x10
TIMER_16_BIT = 0x80                 ; TMRn_CTRL_LOW
TIMER_RUN = 0x04                    ; TMRn_CTRL_LOW, TMRn_CTRL_HIGH
TIMER_LOAD = 0x02

; Interrupts. Writing 1 to a bit of IRQ_ACTn clears that flag.
IRQ_PRI1 = 0x2020                   ; 2 bits each, from the top: renderer, timer 2, timer 1, timer 3
IRQ_PRI2 = 0x2021                   ; 256 Hz timer, cartridge, keys, unknown
IRQ_PRI3 = 0x2022                   ; bits 1-0: infrared and shock
IRQ_ENA1 = 0x2023
IRQ_ENA2 = 0x2024
IRQ_ENA3 = 0x2025
IRQ_ENA4 = 0x2026
IRQ_ACT1 = 0x2027
IRQ_ACT2 = 0x2028
IRQ_ACT3 = 0x2029
IRQ_ACT4 = 0x202a

IRQ1_COPY = 0x80                    ; IRQ_ENA1, IRQ_ACT1
IRQ1_FRAME = 0x40
IRQ1_TIMER2_HIGH = 0x20
IRQ1_TIMER2_LOW = 0x10
IRQ1_TIMER1_HIGH = 0x08
IRQ1_TIMER1_LOW = 0x04
IRQ1_TIMER3_HIGH = 0x02
IRQ1_TIMER3_PIVOT = 0x01
IRQ2_32HZ = 0x20                    ; IRQ_ENA2, IRQ_ACT2
IRQ2_8HZ = 0x10
IRQ2_2HZ = 0x08
IRQ2_1HZ = 0x04
IRQ2_EJECT = 0x02
IRQ2_CARTRIDGE_PIN = 0x01
IRQ4_INFRARED = 0x80                ; IRQ_ENA4, IRQ_ACT4
IRQ4_SHOCK = 0x40

; Keys and the cartridge slot
KEY_EDGE = 0x2050                   ; 1 = interrupt on press
CART_EDGE = 0x2051
KEY_PAD = 0x2052                    ; 0 = pressed
CART_PINS = 0x2053

KEY_A = 0x01                        ; KEY_EDGE, KEY_PAD, IRQ_ENA3, IRQ_ACT3
KEY_B = 0x02
KEY_C = 0x04
KEY_UP = 0x08
KEY_DOWN = 0x10
KEY_LEFT = 0x20
KEY_RIGHT = 0x40
KEY_POWER = 0x80

; The port
IO_DIR = 0x2060                     ; 1 = output
IO_DATA = 0x2061

PORT_IR_RECEIVE = 0x01
PORT_IR_TRANSMIT = 0x02
PORT_SDA = 0x04
PORT_SCL = 0x08
PORT_RUMBLE = 0x10
PORT_IR_OFF = 0x20
PORT_SHOCK = 0x40

; Sound
AUD_CTRL = 0x2070
AUD_VOL = 0x2071                    ; bits 1-0; bit 2 cuts the cartridge's power

; The renderer
PRC_MODE = 0x2080
PRC_RATE = 0x2081                   ; bits 3-1
PRC_MAP_BASE = 0x2082               ; 3 bytes
PRC_SCROLL_Y = 0x2085
PRC_SCROLL_X = 0x2086
PRC_SPRITE_BASE = 0x2087            ; 3 bytes
PRC_LINE = 0x208a

PRC_INVERT = 0x01                   ; PRC_MODE
PRC_MAP = 0x02
PRC_SPRITES = 0x04
PRC_COPY = 0x08
PRC_MAP_12X16 = 0x00
PRC_MAP_16X12 = 0x10
PRC_MAP_24X8 = 0x20
PRC_MAP_24X16 = 0x30
SPRITE_FLIP_X = 0x01                ; a sprite's flags
SPRITE_FLIP_Y = 0x02
SPRITE_INVERT = 0x04
SPRITE_SHOWN = 0x08

; The LCD controller and its commands
LCD_CTRL = 0x20fe
LCD_DATA = 0x20ff

LCD_COLUMN_LOW = 0x00
LCD_COLUMN_HIGH = 0x10
LCD_POWER_DOWN = 0x28
LCD_POWER_UP = 0x2f
LCD_START_LINE = 0x40
LCD_CONTRAST = 0x81
LCD_COLUMNS_NORMAL = 0xa0
LCD_BIAS_NORMAL = 0xa2
LCD_ALL_ON_ENDS = 0xa4
LCD_ALL_ON = 0xa5
LCD_NOT_INVERTED = 0xa6
LCD_INDICATOR_OFF = 0xac
LCD_INDICATOR_ON = 0xad
LCD_INDICATOR_MODE = 0x02
LCD_DISPLAY_OFF = 0xae
LCD_DISPLAY_ON = 0xaf
LCD_PAGE = 0xb0
LCD_ROWS_NORMAL = 0xc0
LCD_NOTHING = 0xe3
LCD_END_MODIFY = 0xee

; BIOS calls, as in: int [BIOS_SHUT_DOWN]
BIOS_SUSPEND = 0x42
BIOS_SLEEP = 0x44
BIOS_SHUT_DOWN = 0x48
BIOS_SET_CONTRAST = 0x4c
BIOS_STEP_CONTRAST = 0x4e
BIOS_GET_CONTRAST = 0x52
BIOS_TRY_CONTRAST = 0x54
BIOS_LCD_ON = 0x56
BIOS_LCD_OFF = 0x5a
BIOS_SET_FRAME_RATE = 0x7e
BIOS_GET_FRAME_RATE = 0x80
BIOS_INFRARED_PULSE = 0x98
