; The motor and the infrared pins. POWER is 0, or 0x20 to power the infrared circuit down.

#include "frame.inc"

begin:
#ifdef MOTOR
        or   [br:IO_DATA], #PORT_RUMBLE
        delay 24
        ld   [br:IO_DIR], #0
#endif

#ifdef TRANSMIT
        ld   [br:IO_DATA], #POWER | PORT_IR_TRANSMIT
        ld   [br:IO_DATA], #POWER
#endif

#ifdef RECEIVE
        ld   [br:IO_DATA], #POWER
        ld   [br:IRQ_ENA4], #IRQ4_INFRARED
        ld   sc, #0
ready:  delay 10
        report [br:IO_DATA]
#endif

done:   jrs  done
