; What every module shares.
;
; Outside the drivers, Y points into the variables (YP = 0) and X into the canvas (XP = 1).
; A routine may change A, B, X, Y and the flags.

#include "chip.inc"
#include "globals.inc"

#define VARIABLE_PAGE   0
#define CANVAS_PAGE     1
#define TUNE_PAGE       2

; The canvas has a byte for each column of each half. What is drawn past its sides lands in unused RAM.
#define TOP             0x00
#define BOTTOM          0x80

; The nibbles that have instructions of their own
#define ticks_due       m0              ; eighths of a second that the main loop has yet to count
#define keys_due        m1              ; presses that it has yet to act on
#define keys            m2              ; the presses being acted on
#define scene           m3
#define age             m4              ; the scene's frames, four to a second, modulo 16
#define scratch         m5
#define line_was_high   m6              ; when the clock's handler last looked

; Scenes. Those from FIRST_SHOW on are animations that end by themselves.
#define HOME            0
#define CLOCK           1
#define CLOCK_SETTING   2
#define METER           3
#define GAME            4
#define FIRST_SHOW      8
#define HATCHING        8
#define MEAL            9
#define BATH            10
#define DOSE            11
#define SONG            12
#define VISIT           13
#define FIRST_REACTION  14
#define CHEER           14
#define REFUSAL         15

#define FULL            4               ; the top of `fullness` and `joy`

; A place counts pairs of columns from the left. The pet is 15 columns wide.
#define MIDDLE_PLACE    4
#define LAST_PLACE      8

; Each of these four leaves Y at the variable.
#macro put variable, value
        ld      y,variable
        ld      my,value
#endm

#macro get variable
        ld      y,variable
        ld      a,my
#endm

#macro compare variable, value
        ld      y,variable
        cp      my,value
#endm

; Sets Z if the variable is 0.
#macro test variable
        compare variable,0
#endm

#macro when value, target
        cp      a,value
        jp      z,target
#endm

#macro on_key key, target
        ld      a,keys
        fan     a,key
        jp      nz,target
#endm

; Sets Z in the frames where these bits of `age` are clear.
#macro test_age bits
        ld      a,age
        fan     a,bits
#endm

; Changes scene, and returns from the routine.
#macro go_to next
        ld      a,next
        jp      enter_scene
#endm

#macro aim half, column
        ld      x,half+2*column
#endm

#macro draw picture, half, column
        aim     half,column
        call    picture
#endm

#macro draw_pet place, face
        ld      a,place
        call    draw_crown
        call    face
#endm

#macro play tune
        call    open_tune
        call    tune
        call    start_tune
#endm

; Loses A.
#macro point_y_at page
        ld      a,page
        ld      yp,a
#endm

#macro point_x_at page
        ld      a,page
        ld      xp,a
#endm
