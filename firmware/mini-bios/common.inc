; Names and macros that all parts of the BIOS share.

; SC
ZERO_FLAG = 0x01
MASK_LEVEL1 = 0x40
MASK_LEVEL2 = 0x80
MASK_ALL = 0xc0

; SYS_CONTROL1
BUSES_ENABLED = 0x03
CONTRAST_BITS = 0xfc
DEFAULT_CONTRAST = 31
MAX_CONTRAST = 63

; SYS_CONTROL2
RAM_MODE = 0x80                     ; interrupts go to RAM_HANDLER
WATCH_EJECT = 0x40                  ; in RAM mode, ejecting the cartridge still shuts down
AWAKE = 0x20
POWER_KEY_RESTARTS = 0x10
CHOSEN_FROM_MENU = 0x08
RAM_HANDLER = 0x1ffd

; SYS_CONTROL3
CARTRIDGE_STARTED = 0x80
CARTRIDGE_WANTS_POWER = 0x40
SUSPENDED = 0x20
FAST_CLOCK = 0x1c
CLOCK_WAS_SET = 0x02
LOW_VOLTAGE = 0x01

; IRQ_PRI2
EJECT_PRIORITY = 0x30
KEY_PRIORITY = 0x0c

NO_CARTRIDGE = 0x02                 ; CART_PINS
CARTRIDGE_UNPOWERED = 0x04          ; AUD_VOL
LCD_IS_ON = 0x01                    ; PRC_RATE
RATE_BITS = 0x0e

#macro clear_bits register, bits
        and  [br:register], #0xff ^ bits
#endm

; Saves EP and BR and points them at the I/O registers. It changes no flag.
#macro enter
        push ep
        push br
        ld   ep, #0
        ld   br, #IO_PAGE
#endm

#macro leave
        pop  br
        pop  ep
#endm

; Starts a call, which ends at `return` or `return_zero_flag`. The caller may be in decimal or unpack mode.
#macro begin_call
        enter
        and  sc, #MASK_ALL | ZERO_FLAG
#endm

; Z is set if interrupts go to RAM and the cartridge may be ejected. Loses A.
#macro test_free_ram_mode
        ld   a, [br:SYS_CONTROL2]
        and  a, #RAM_MODE | WATCH_EJECT
        cp   a, #RAM_MODE
#endm

; Abandons whatever was running.
#macro take_over
        ld   sc, #MASK_ALL
        ld   sp, #RAM_END
        ld   ep, #0
        ld   xp, #0
        ld   yp, #0
        ld   br, #IO_PAGE
#endm
