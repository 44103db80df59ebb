; The two screens that the BIOS shows. They go straight to the LCD, an icon above a caption.

ICON_PAGE = 1
ICON_PAGES = 3
CAPTION_PAGE = 5
CAPTION_WIDTH = 72
CAPTION_COLUMN = 12

CARTRIDGE_WIDTH = 24
CARTRIDGE_START_COLUMN = 20
SLOT_WIDTH = 16
SLOT_COLUMN = 60
BATTERY_WIDTH = 40
BATTERY_COLUMN = 28

SLIDES = 4
SLIDE_STEP_MILLISECONDS = 50
WARNING_QUARTER_SECONDS = 8

; The cartridge slides towards its slot a few times, in about 4 seconds.
show_no_cartridge:
        ld   b, #SLIDES
.slide: push b
        carl clear_lcd
        ld   ix, #no_cartridge_caption
        cars draw_caption
        ld   ix, #slot_picture
        ld   l, #SLOT_COLUMN
        ld   b, #SLOT_WIDTH
        cars draw_icon
        ld   l, #CARTRIDGE_START_COLUMN
.step:  ld   ix, #cartridge_picture ; its first column is clear, and wipes the step before
        ld   b, #CARTRIDGE_WIDTH
        cars draw_icon
        ld   a, #SLIDE_STEP_MILLISECONDS
        carl wait_milliseconds
        inc  l
        cp   l, #SLOT_COLUMN - CARTRIDGE_WIDTH + 1
        jrs  nz, .step
        pop  b
        djr  nz, .slide
        ret

show_low_battery:
        ld   ix, #low_battery_caption
        cars draw_caption
        ld   ix, #battery_picture
        ld   l, #BATTERY_COLUMN
        ld   b, #BATTERY_WIDTH
        cars draw_icon
        ld   l, #WARNING_QUARTER_SECONDS
.wait:  ld   a, #250
        carl wait_milliseconds
        dec  l
        jrs  nz, .wait
        jrl  clear_lcd

; Draws the picture at IX, B columns wide, from column L.
draw_icon:
        ld   h, #ICON_PAGE
.page:  cars draw_strip
        inc  h
        cp   h, #ICON_PAGE + ICON_PAGES
        jrs  nz, .page
        ret

draw_caption:
        ld   h, #CAPTION_PAGE
        ld   l, #CAPTION_COLUMN
        ld   b, #CAPTION_WIDTH
; Copies B bytes from IX to page H, from column L, and leaves IX after them.
draw_strip:
        carl move_lcd_cursor
        push b
.byte:  ld   [br:LCD_DATA], [ix]
        inc  ix
        djr  nz, .byte
        pop  b
        ret

#include "pictures.inc"
