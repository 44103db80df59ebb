; Lets all six sources come due with interrupts off, then takes them. K00 and K10 must be held.
#include "common.inc"
        put_byte K0_MASK,0x11
        put_byte PT_RELOAD,1
        put   PT_SELECT,7
        put   PT_CONTROL,3
        put_byte SERIAL_DATA,0
        put   SERIAL_CONTROL,0b1011
        put   STOPWATCH_CONTROL,1
        wait  4
        put   PT_CONTROL,0
        put   STOPWATCH_CONTROL,0
; Polling the factors would clear them, so this waits on TM itself.
        ld    x,TIMER+1
LATER:  cp    mx,3
        jp    nz,LATER
        put_byte TIMER_MASK,0x11
        put_byte PT_MASK,0x11
; Neither EI nor PSET lets an interrupt in, and DI shuts it out at once.
        ei
        di
        ldpy  my,0xd
        ei
        pset  1
        ldpy  my,0xe
        nop5
        jp    DONE
