; Takes key interrupts from falls of K00, K01 and K11. With RISING, K0 interrupts on a rise of K02 instead.
#include "common.inc"
        log   K0_LEVELS
        log   K1_LEVELS
        put   K0_RESTING,0b1011
        put   K0_MASK,0b0011
        put   K1_MASK,0b0010
#ifdef RISING
        put   K0_MASK,0b0100
#endif
        jp    IDLE
