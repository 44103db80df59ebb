; Talks to the EEPROM over I2C.

#include "frame.inc"

#macro send_byte byte
        ld   l, #byte
        carl send
#endm

#macro receive_more
        and  sc, #0xfd
        carl receive
#endm

#macro receive_last
        or   sc, #2
        carl receive
#endm

begin:
#ifdef STORE
        carl start
        send_byte 0xa0
        send_byte 0xff
        send_byte 0xff
        send_byte 0x12
        send_byte 0x34
        carl stop
#endif

#ifdef READ_ON
        carl start
        send_byte 0xa0
        send_byte 0x01
        send_byte 0x23
        carl start
        send_byte 0xa1
        receive_more
        receive_last
        carl stop
        carl start
        send_byte 0xa1
        receive_last
        carl stop
#endif

#ifdef IGNORED
        carl start
        send_byte 0xa2
        send_byte 0x00
        send_byte 0x00
        send_byte 0x01
        carl start
        send_byte 0xa0
        send_byte 0x00
        send_byte 0x00
        carl stop
        ld   [br:IO_DATA], #PORT_SDA
        send_byte 0x01
#endif

done:   jrs  done

; An I2C master. `send` reports the acknowledge bit; `receive` reports the byte and answers with C.
start:  ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SDA
        ld   [br:IO_DATA], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SCL
        ld   [br:IO_DATA], #0
        ret
stop:   ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
        ld   [br:IO_DATA], #PORT_SCL
        ld   [br:IO_DATA], #PORT_SDA | PORT_SCL
        ret
; Clocks out the carry, by driving SDA low or letting it float, and returns the line's level in it.
clock:  ld   [br:IO_DIR], #PORT_SCL
        jrs  c, .high
        ld   [br:IO_DIR], #PORT_SDA | PORT_SCL
.high:  ld   [br:IO_DATA], #PORT_SCL
        ld   a, [br:IO_DATA]
        ld   [br:IO_DATA], #0
        and  a, #PORT_SDA
        add  a, #0xff
        ret
shift:  ld   b, #8
.bit:   ld   a, l
        sll  a
        ld   l, a
        cars clock
        ld   a, l
        adc  a, #0
        ld   l, a
        djr  nz, .bit
        ret
send:   cars shift
        or   sc, #2
        cars clock
        ld   a, #0
        adc  a, #0
        report a
        ret
receive:
        push sc
        ld   l, #0xff
        cars shift
        report l
        pop  sc
        jrs  clock
