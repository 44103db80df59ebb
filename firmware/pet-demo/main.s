; Sprig: a seedling that hatches, eats, plays and sleeps, and blooms if it is looked after.
;
; The interrupts only count time, note keys and answer the contact line.
; The main loop acts on them and then halts.

#include "sprig.inc"

#define STACK_TOP       0xf0
#define USUAL_CONTRAST  8

        .org    0x100
        jp      reset
        .org    0x102
        jp      on_clock
        .org    0x106
        jp      on_key_down
        .org    0x10c
        jp      on_note_timer

        .org    0x110
reset:  ld      a,STACK_TOP>>4
        ld      sph,a
        ld      a,STACK_TOP&0xf
        ld      spl,a
        point_x_at VARIABLE_PAGE
        ld      x,0
clear_variables:
        lbpx    mx,0
        cp      xh,8
        jp      c,clear_variables

        point_y_at IO_PAGE
        put     LCD_CONTRAST,USUAL_CONTRAST
        put     CLOCK_MASK,CLOCK_8HZ|CLOCK_32HZ
        put     KEY_MASK,ALL_KEYS
        call    start_sound
        point_y_at VARIABLE_PAGE
        point_x_at CANVAS_PAGE
        call    start_clock
        call    start_life
        call    redraw
        point_y_at IO_PAGE
        put     LCD_CONTROL,0

main_loop:
        point_y_at IO_PAGE
        put     WATCHDOG,WATCHDOG_CLEAR
        point_y_at VARIABLE_PAGE
rest:   di
        ld      a,keys_due
        ld      b,ticks_due
        or      b,a
        jp      nz,take_work
        ei                              ; it takes effect after the HALT, so no interrupt slips between
        halt
        jp      rest

take_work:
        when    0,take_tick
        ld      keys,a
        ld      a,0
        ld      keys_due,a
        ei
        call    stir_random
        call    press_in_scene
        call    redraw
        jp      main_loop

take_tick:
        dec     ticks_due
        ei
        call    count_eighth
        ld      y,eighths
        fan     my,1
        jp      nz,main_loop
        call    step_scene
        call    redraw
        jp      main_loop

redraw: call    clear_canvas
        call    draw_scene
        call    show_canvas
        jp      show_icons
