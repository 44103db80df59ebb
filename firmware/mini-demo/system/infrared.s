; Two consoles swap a few bytes over infrared, both at once.
;
; Each lights its lamp and waits to see the other's. Both then go dark, and the moment at which the later one
; does so sets them in step. Every bit has a slot, lit for 1, in the middle of which the other's is read.

SWAP_BYTES = 4
SLOT_LOOPS = 60                     ; of 16 cycles, for half a slot
GREETING_PAUSES = 250               ; half slots: over two frames, so the other console has seen the lamp
PATIENCE = 12000                    ; looks at the receiver: over three frames

        .comm swap_buffer, SWAP_BYTES

light_lamp:
        or   [br:IO_DIR], #PORT_IR_TRANSMIT
        or   [br:IO_DATA], #PORT_IR_TRANSMIT
start_infrared:
        and  [br:IO_DATA], #~PORT_IR_OFF
        ret

stop_infrared:
        and  [br:IO_DATA], #~PORT_IR_TRANSMIT
        or   [br:IO_DATA], #PORT_IR_OFF
        ret

; With both lamps lit, sends `swap_buffer` and fills it with the other console's. The renderer would take the
; bus in the middle of a slot, so it is stopped meanwhile.
swap_bytes:
        ld   a, [br:PRC_MODE]
        push a
        and  [br:PRC_MODE], #~(PRC_MAP | PRC_SPRITES | PRC_COPY)
        ld   h, #GREETING_PAUSES
.greet: cars wait_half_slot
        dec  h
        jrs  nz, .greet
        and  [br:IO_DATA], #~PORT_IR_TRANSMIT
        ld   hl, #PATIENCE
.lit:   bit  [br:IO_DATA], #PORT_IR_RECEIVE
        jrs  z, .dark
        dec  hl
        jrs  nz, .lit
.dark:  cars wait_half_slot
        ld   ix, #swap_buffer
.byte:  ld   a, [ix]
        cars swap_byte
        ld   [ix], a
        inc  ix
        cp   ix, #swap_buffer + SWAP_BYTES
        jrs  nz, .byte
        pop  a
        ld   [br:PRC_MODE], a
        jrs  stop_infrared

; Shifts A out and the other console's byte in, highest bit first. Neither takes longer for a 1 than for a 0.
swap_byte:
        ld   h, #8
.bit:   ld   l, a
        rlc  a
        rlc  a
        xor  a, [br:IO_DATA]
        and  a, #PORT_IR_TRANSMIT
        xor  a, [br:IO_DATA]
        ld   [br:IO_DATA], a
        cars wait_half_slot
        ld   a, [br:IO_DATA]
        .assert PORT_IR_RECEIVE == 1
        srl  a
        ld   a, l
        rl   a
        cars wait_half_slot
        dec  h
        jrs  nz, .bit
        ret

; Loses B.
wait_half_slot:
        ld   b, #SLOT_LOOPS
.next:  djr  nz, .next
        ret
