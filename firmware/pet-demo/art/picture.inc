; Pictures are drawn upright, as eight `row`s and then a macro that gives the width.
; That turns them into a routine that writes a byte for each column at X, with bit 0 at the top.
; It changes nothing but X.

#include "../globals.inc"

        .set    row1 0
        .set    row2 0
        .set    row3 0
        .set    row4 0
        .set    row5 0
        .set    row6 0
        .set    row7 0

#macro row dots
        .set    row0 row1
        .set    row1 row2
        .set    row2 row3
        .set    row3 row4
        .set    row4 row5
        .set    row5 row6
        .set    row6 row7
        .set    row7 dots
#endm

; Column n counts from the right.
#macro column instruction, n
        .set    upper (row0>>n&1)+(row1>>n&1)*2+(row2>>n&1)*4+(row3>>n&1)*8
        .set    lower (row4>>n&1)+(row5>>n&1)*2+(row6>>n&1)*4+(row7>>n&1)*8
        instruction lower*16+upper
#endm

#macro more_columns dots
        lbpx    mx,dots
#endm

#macro width_2
        column  more_columns,1
        column  retd,0
#endm

#macro width_3
        column  more_columns,2
        width_2
#endm

#macro width_6
        column  more_columns,5
        column  more_columns,4
        column  more_columns,3
        width_3
#endm

#macro width_8
        column  more_columns,7
        column  more_columns,6
        width_6
#endm

#macro width_15
        column  more_columns,14
        column  more_columns,13
        column  more_columns,12
        column  more_columns,11
        column  more_columns,10
        column  more_columns,9
        column  more_columns,8
        width_8
#endm
