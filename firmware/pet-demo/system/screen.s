; Scenes draw on a canvas in RAM, which is then copied to the glass.

#include "../sprig.inc"

#define TOP_ICONS       0x10            ; SEG8, COM0 to COM3
#define BOTTOM_ICONS    0xb9            ; SEG28, COM12 to COM15
#define ATTENTION_ICON  0b1000

#macro fill_four dots
        lbpx    mx,dots
        lbpx    mx,dots
        lbpx    mx,dots
        lbpx    mx,dots
#endm

#macro fill_sixteen dots
        fill_four dots
        fill_four dots
        fill_four dots
        fill_four dots
#endm

        .code
clear_canvas:
        aim     TOP,0
        call    clear_half
        aim     BOTTOM,0
clear_half:
        fill_sixteen 0
        fill_sixteen 0
        ret

darken_canvas:
        aim     TOP,0
        call    darken_half
        aim     BOTTOM,0
darken_half:
        fill_sixteen 0xff
        fill_sixteen 0xff
        ret

; These point X at place A, in the top half and in the bottom half.
aim_at_place:
        ld      b,0
        jp      add_place
aim_below_place:
        ld      b,BOTTOM>>6             ; it is doubled twice below
add_place:
        add     a,a
        adc     b,b
        add     a,a
        adc     b,b
        ld      xl,a
        ld      xh,b
        ret

; Lights the icon of the menu's choice, and the bell when the pet calls.
show_icons:
        get     menu_choice
        ld      scratch,a
        ld      a,0
        ld      b,0
        scf
next_icon:
        push    f
        dec     scratch
        jp      c,icon_found
        pop     f
        rlc     a
        rlc     b
        jp      next_icon
icon_found:
        pop     f
        test    is_calling
        jp      z,light_icons
        or      b,ATTENTION_ICON
light_icons:
        push    a
        point_x_at DISPLAY_PAGE
        ld      x,TOP_ICONS
        pop     mx
        ld      x,BOTTOM_ICONS
        ld      mx,b
        point_x_at CANVAS_PAGE
        ret

#macro copy_column half, seg
        ld      y,half+2*seg
        ldpx    my,mx
        inc     y
        ldpx    my,mx
#endm

#macro copy_eight half, seg, step
        copy_column half,seg
        copy_column half,seg+step
        copy_column half,seg+2*step
        copy_column half,seg+3*step
        copy_column half,seg+4*step
        copy_column half,seg+5*step
        copy_column half,seg+6*step
        copy_column half,seg+7*step
#endm

; The glass is wired in four runs of SEG lines, two of them backwards.
#macro copy_half half
        copy_eight half,0,1
        copy_eight half,9,1
        copy_eight half,36,-1
        copy_eight half,27,-1
#endm

        .code
show_canvas:
        point_y_at DISPLAY_PAGE
        aim     TOP,0
        copy_half 0
        jp      show_bottom

        .code
show_bottom:
        aim     BOTTOM,0
        copy_half LOWER_COMS
        point_y_at VARIABLE_PAGE
        ret
