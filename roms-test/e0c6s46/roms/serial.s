; Exchanges 0x4b with the control bits MODE, and logs the interrupt and the byte that came in.
#include "common.inc"
        put   R_DRIVEN,0b1000
        put   SERIAL_MASK,1
; A trigger does nothing until the data register has been touched.
        put   SERIAL_CONTROL,8+MODE
        wait  1
        log   SERIAL_FACTOR
        put_byte SERIAL_DATA,0x4b
        put   SERIAL_CONTROL,8+MODE
        ei
        halt
        log_byte SERIAL_DATA
        jp    DONE
