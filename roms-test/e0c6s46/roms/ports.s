; Drives the R and P ports, and reads the P ports as outputs and as inputs.
#include "common.inc"
        log   R4_PORT
        put_byte R_PORTS,0x5a
        put   R_DRIVEN,0b0001
        log_byte R_PORTS
        put_byte P_PORTS,0x63
        put   P_PORTS+2,0
        log   P_PORTS
        put   P_DIRECTIONS,0b0001
        log   P_PORTS
        put   P_PULL_UPS_OFF,0b0010
        log   P_PORTS+1
; The outside has 1/4 s to drive P1 and P2.
        wait  8
        log   P_PORTS+1
        log   P_PORTS+2
; P20 pulls the link low for 1/16 s, and R40 and R42 start their clocks.
        put   P_DIRECTIONS,0b0101
        wait  2
        put   P_DIRECTIONS,0b0001
        put   R4_PORT,0b1010
        jp    DONE
