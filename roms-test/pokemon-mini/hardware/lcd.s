; Drives the LCD controller directly.

#include "frame.inc"

#macro command byte
        ld   [br:LCD_CTRL], #byte
#endm

#macro dots byte
        ld   [br:LCD_DATA], #byte
#endm

#macro move_to row, column
        command 0xb0 | row
        command 0x10 | (column >> 4)
        command column & 0x0f
#endm

; One dot, at 18,9.
#macro one_dot
        move_to 1, 18
        dots 0x02
#endm

begin:
#ifdef ADVANCE
        move_to 7, 94
        dots 0x80
        dots 0x01
        dots 0xff
#endif

#ifdef START_LINE
        one_dot
        command 0x40 + 10
#endif

#ifdef FLIP_ROWS
        one_dot
        command 0xc8
#endif

#ifdef REVERSE_COLUMNS
        one_dot
        command 0xa1
        move_to 0, 100
        dots 0x01
#endif

#ifdef LAST_COLUMN
        command 0xa1
        move_to 0, 130
        dots 0x01
        dots 0x01
        dots 0x02
#endif

#ifdef DISPLAY_OFF
        one_dot
        command 0xa5
        command 0xae
#endif

#ifdef PART_POWERED
        one_dot
        command 0x2e
#endif

#ifdef TWO_BYTE_COMMAND
        one_dot
        command 0xad
        command 0xae
#endif

#ifdef CONTRAST_AS_DATA
        move_to 0, 0
        command 0x81
        dots 0x1f
        dots 0x01
#endif

#ifdef RESET_COMMAND
        one_dot
        command 0x45
        command 0xc8
        command 0xe2
        dots 0x01
#endif

#ifdef PAGE_8
        move_to 8, 0
        dots 0xff
#endif

#ifdef INVERTED
        one_dot
        command 0xa7
#endif

#ifdef ALL_ON
        one_dot
        command 0xa5
#endif

#ifdef BACK_TO_NORMAL
        one_dot
        command 0xa7
        command 0xa5
        command 0xa6
        command 0xa4
#endif

#ifdef AFTER_COPY
        ld   [br:PRC_MODE], #PRC_COPY
        await IRQ_ACT1, IRQ1_COPY
        ld   [br:PRC_MODE], #0
        command 0xa1
        dots 0x01
#endif

#ifdef READ_BACK
        move_to 2, 5
        dots 0x11
        dots 0x22
        move_to 2, 5
        report [br:LCD_DATA]
        report [br:LCD_DATA]
        report [br:LCD_DATA]
#endif

#ifdef MODIFY
        move_to 0, 5
        dots 0x11
        dots 0x22
        move_to 0, 5
        command 0xe0
        report [br:LCD_DATA]
        report [br:LCD_DATA]
        command 0x00
        dots 0x33
        report [br:LCD_DATA]
        report [br:LCD_DATA]
        command 0xee
        report [br:LCD_DATA]
        report [br:LCD_DATA]
#endif

#ifdef READ_STATUS
        report [br:LCD_CTRL]
        command 0xa1
        report [br:LCD_CTRL]
        command 0xae
        report [br:LCD_CTRL]
#endif

done:   jrs  done
