; Lets key B interrupt.

#include "cartridge.inc"

main:   use_io
        ld   [br:IRQ_ENA3], #KEY_B
        or   [br:IRQ_PRI2], #0x0c
done:   jrs  done
