; The console's EEPROM, over I2C on two pins of the port. SCL rests low inside a transfer.

SELECT_TO_WRITE = 0xa0
SELECT_TO_READ = 0xa1
BUSY_POLLS = 100                    ; some 40 ms; the chip takes 5 ms to store a byte

; Reads B bytes from address HL into IX. Returns C if the chip does not answer.
read_eeprom:
        push b
        carl seek_eeprom
        pop  b
        jrs  c, i2c_stop_failed
        push b
        carl i2c_start
        ld   a, #SELECT_TO_READ
        carl i2c_send
        pop  b
.next:  push b
        carl i2c_receive
        pop  b
        ld   [ix], a
        inc  ix
        cp   b, #2                  ; the last byte gets no acknowledge, which is a 1
        carl i2c_put_bit
        djr  nz, .next
        jrs  i2c_stop

; Writes B bytes from IX to address HL, one at a time so that none crosses a page of the chip.
; Returns C if the chip does not answer.
write_eeprom:
        push b
        carl seek_eeprom
        jrs  c, .failed
        ld   a, [ix]
        carl i2c_send
        jrs  c, .failed
        carl i2c_stop
        pop  b
        inc  ix
        inc  hl
        djr  nz, write_eeprom
        ret
.failed:
        pop  b
i2c_stop_failed:
        carl i2c_stop
        or   sc, #CARRY
        ret

; Waits until the chip is ready, and sends it address HL. Returns C if it never is. Keeps HL and IX.
seek_eeprom:
        ld   b, #BUSY_POLLS
.poll:  push b
        carl i2c_start
        ld   a, #SELECT_TO_WRITE
        carl i2c_send
        pop  b
        jrs  nc, .ready
        djr  nz, .poll
        ret
.ready: ld   a, h
        carl i2c_send
        ld   a, l
        jrs  i2c_send

i2c_start:
        or   [br:IO_DATA], #PORT_SDA
        or   [br:IO_DIR], #PORT_SDA | PORT_SCL
        or   [br:IO_DATA], #PORT_SCL
        and  [br:IO_DATA], #~PORT_SDA
        and  [br:IO_DATA], #~PORT_SCL
        ret

; Returns NC.
i2c_stop:
        or   [br:IO_DIR], #PORT_SDA
        and  [br:IO_DATA], #~PORT_SDA
        or   [br:IO_DATA], #PORT_SCL
        or   [br:IO_DATA], #PORT_SDA
        and  sc, #~CARRY
        ret

; Sends A. Returns C if it is not acknowledged.
i2c_send:
        ld   b, #8
.next:  sll  a
        carl i2c_put_bit
        djr  nz, .next
; Returns the next bit in C. Keeps all registers.
i2c_get_bit:
        and  [br:IO_DIR], #~PORT_SDA
        or   [br:IO_DATA], #PORT_SCL
        and  sc, #~CARRY
        bit  [br:IO_DATA], #PORT_SDA
        jrs  z, .read
        or   sc, #CARRY
.read:  and  [br:IO_DATA], #~PORT_SCL
        ret

; Returns the next byte in A.
i2c_receive:
        ld   b, #8
.next:  carl i2c_get_bit
        rl   a
        djr  nz, .next
        ret

; Sends the bit in C. Keeps all registers.
i2c_put_bit:
        or   [br:IO_DIR], #PORT_SDA
        and  [br:IO_DATA], #~PORT_SDA
        jrs  nc, .clock
        or   [br:IO_DATA], #PORT_SDA
.clock: or   [br:IO_DATA], #PORT_SCL
        and  [br:IO_DATA], #~PORT_SCL
        ret
