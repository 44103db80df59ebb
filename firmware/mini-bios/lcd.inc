; The LCD controller: power, set-up and contrast.

LCD_PAGES = 8
LCD_RAM_COLUMNS = 132

; The panel's voltages settle in this time. The original BIOS waits about 350 ms.
WARM_UP_MILLISECONDS = 64

; The renderer's copy would put its own commands between ours. These two lose B.
#macro pause_copy
        ld   b, [br:PRC_MODE]
        push b
        clear_bits PRC_MODE, PRC_COPY
#endm

#macro resume_copy
        pop  b
        ld   [br:PRC_MODE], b
#endm

; Call 0x4c.
set_contrast:
        begin_call
        cars store_contrast
        jrl  return

; Call 0x4e.
step_contrast:
        begin_call
        jrs  z, .down
        cars read_contrast
        inc  a
        jrs  .check
.down:  cars read_contrast
        dec  a
.check: cp   a, #MAX_CONTRAST + 1
        jrs  nc, .limit
        cars store_contrast
        ld   a, #0
        jrl  return
.limit: ld   a, #0xff
        jrl  return

; Call 0x50.
apply_contrast:
        begin_call
        cars send_stored_contrast
        jrl  return

; Call 0x52.
get_contrast:
        begin_call
        cars read_contrast
        jrl  return

; Call 0x54.
try_contrast:
        begin_call
        cars send_contrast
        jrl  return

read_contrast:
        ld   a, [br:SYS_CONTROL1]
        srl  a
        srl  a
        ret

; Stores A as the contrast and sends it. Loses BA.
store_contrast:
        sll  a
        sll  a
        ld   b, a
        ld   a, [br:SYS_CONTROL1]
        and  a, #0xff ^ CONTRAST_BITS
        or   a, b
        ld   [br:SYS_CONTROL1], a
send_stored_contrast:
        cars read_contrast
send_contrast:
        and  a, #MAX_CONTRAST
        pause_copy
        push sc
        ld   sc, #MASK_ALL          ; the next byte to reach the LCD is the contrast, whoever sends it
        ld   [br:LCD_CTRL], #LCD_CONTRAST
        ld   [br:LCD_CTRL], a
        pop  sc
        resume_copy
        ret

; Call 0x56.
lcd_on: begin_call
        cars switch_lcd_on
        jrl  return

; Call 0x58.
lcd_initialise:
        begin_call
        ld   a, #0
        bit  [br:PRC_RATE], #LCD_IS_ON
        cars nz, send_set_up
        jrl  return

; Call 0x5a.
lcd_off:
        begin_call
        carl switch_lcd_off
        jrl  return

switch_lcd_on:
        or   [br:PRC_RATE], #LCD_IS_ON
        ld   a, #WARM_UP_MILLISECONDS
; Waits A milliseconds before it shows the picture. Loses BA.
send_set_up:
        pause_copy
        ld   [br:LCD_CTRL], #LCD_NOTHING
        ld   [br:LCD_CTRL], #LCD_ALL_ON_ENDS
        ld   [br:LCD_CTRL], #LCD_INDICATOR_ON
        ld   [br:LCD_CTRL], #LCD_INDICATOR_MODE
        ld   [br:LCD_CTRL], #LCD_END_MODIFY
        ld   [br:LCD_CTRL], #LCD_START_LINE
        ld   [br:LCD_CTRL], #LCD_BIAS_NORMAL
        ld   [br:LCD_CTRL], #LCD_COLUMNS_NORMAL
        ld   [br:LCD_CTRL], #LCD_ROWS_NORMAL
        ld   [br:LCD_CTRL], #LCD_NOT_INVERTED
        ld   [br:LCD_CTRL], #LCD_POWER_UP
        cp   a, #0
        carl nz, wait_milliseconds
        ld   [br:LCD_CTRL], #LCD_DISPLAY_ON
        resume_copy
        ret

switch_lcd_off:
        clear_bits PRC_MODE, PRC_COPY
        ld   [br:LCD_CTRL], #LCD_DISPLAY_OFF
        ld   [br:LCD_CTRL], #LCD_INDICATOR_OFF
        ld   [br:LCD_CTRL], #LCD_POWER_DOWN
        ld   [br:LCD_CTRL], #LCD_ALL_ON
        clear_bits PRC_RATE, LCD_IS_ON
        ret

; Loses BA and HL.
clear_lcd:
        ld   [br:LCD_CTRL], #LCD_NOTHING    ; completes a two-byte command that a reset cut short
        ld   [br:LCD_CTRL], #LCD_END_MODIFY
        ld   hl, #0
.page:  cars move_lcd_cursor
        ld   a, #0
        ld   b, #LCD_RAM_COLUMNS
.byte:  ld   [br:LCD_DATA], a
        djr  nz, .byte
        inc  h
        cp   h, #LCD_PAGES
        jrs  nz, .page
        ret

; Selects page H and column L. Loses A.
move_lcd_cursor:
        ld   a, h
        or   a, #LCD_PAGE
        ld   [br:LCD_CTRL], a
        ld   a, l
        and  a, #0x0f
        or   a, #LCD_COLUMN_LOW
        ld   [br:LCD_CTRL], a
        ld   a, l
        swap a
        and  a, #0x0f
        or   a, #LCD_COLUMN_HIGH
        ld   [br:LCD_CTRL], a
        ret
