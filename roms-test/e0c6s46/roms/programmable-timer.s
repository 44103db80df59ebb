; Counts input INPUT down from RELOAD, with its clock on R33, and takes the interrupts.
#include "common.inc"
        put_byte PT_RELOAD,RELOAD
        put   PT_SELECT,8+INPUT
        put   R_DRIVEN,0b1000
        put   PT_CONTROL,2
        log_byte PT_COUNT
        put   PT_MASK,1
        put   PT_CONTROL,1
        jp    IDLE
