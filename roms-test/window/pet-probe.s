; Leaves a 5 at 0x100 once any button on the K0 port has been pressed.
#include "../e0c6s46/roms/common.inc"
WATCH:  wait  1
        ld    x,K0_LEVELS
        cp    mx,0xf
        jp    z,WATCH
        ld    my,5
        jp    IDLE
