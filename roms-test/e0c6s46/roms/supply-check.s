; Reads the supply check while it is off, and at each threshold.
#include "common.inc"
        log   SUPPLY_CHECK
        ld    a,4
NEXT:   ld    x,SUPPLY_CHECK
        ld    mx,a
        ldpy  my,mx
        add   a,1
        cp    a,8
        jp    nz,NEXT
        jp    DONE
