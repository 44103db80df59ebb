; Makes the call CALL from awkward registers, with A at 0xa5 or ARGUMENT.
; First it writes each I/O register whose value is defined.

#include "cartridge.inc"

main:   use_io
#ifdef STORED_CONTRAST
        ld   [br:SYS_CONTROL1], #STORED_CONTRAST
#endif
#ifdef MODES
        ld   [br:SYS_CONTROL2], #MODES
#endif
#ifdef PRIORITIES
        ld   [br:IRQ_PRI2], #PRIORITIES
#endif
#ifdef ENABLES
        ld   [br:IRQ_ENA2], #ENABLES
#endif
#ifdef POWER
        ld   [br:SYS_CONTROL3], #POWER
#endif
#ifdef VOLUME
        ld   [br:AUD_VOL], #VOLUME
#endif
#ifdef RATE
        ld   [br:PRC_RATE], #RATE
#endif
        awkward_registers
#ifdef ARGUMENT
        ld   a, #ARGUMENT
#else
        ld   a, #0xa5
#endif
        int  [CALL]
done:   jrs  done
