; The memory map.

#include "frame.inc"

begin:
#ifdef WRITES
        ld   b, #0x5a
        ld   [0x1fe0], b
        ld   [0x0096], b
        ld   [0x2100], b
        report [0x1fe0]
        report [0x0096]
        report [0x2100]
#endif

#ifdef MIRRORS
        report [0x3fff]
        report [0x6101]
        ld   ep, #0x20
        report [0x0010]
        ld   ep, #0xff
        report [0xe100]
#endif

#ifdef BANKS
        ld   nb, #bank(far)
        carl far
        report nb
#endif

#ifdef OPEN_BUS
        report [br:0x03]
        report [br:0xc5]
        report [0x2090]
#endif

done:   jrs  done

#ifdef MIRRORS
        .org 0x10
        .db  0x77
#endif

#ifdef BANKS
        .org 0x28000
far:    report nb
        ret
#endif
