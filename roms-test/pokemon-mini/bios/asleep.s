; Takes VECTOR with the BIOS's modes at MODES and its clock and power bits at POWER.
; INT enters a vector as the hardware does. It can stand in for sources that nothing here can raise.

#include "cartridge.inc"

main:   use_io
        ld   [br:SYS_CONTROL2], #MODES
        ld   [br:SYS_CONTROL3], #POWER
        ld   [br:AUD_VOL], #4
        awkward_registers
ready:  int  [VECTOR]
done:   jrs  done
