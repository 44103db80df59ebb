; The remaining calls, and the ways in which calls return.

; Call 0x7e.
set_frame_rate:
        begin_call
        sll  a
        xor  a, [br:PRC_RATE]
        and  a, #RATE_BITS
        xor  a, [br:PRC_RATE]       ; one write, since each change of rate restarts the divider
        ld   [br:PRC_RATE], a
        jrs  return

; Call 0x80.
get_frame_rate:
        begin_call
        ld   a, [br:PRC_RATE]
        and  a, #RATE_BITS
        srl  a
        jrs  return

return_opposite_zero_flag:
        xor  sc, #ZERO_FLAG
; Copies Z into the SC that RETE will restore.
return_zero_flag:
        push ba
        ld   ba, [sp+3]             ; above BA and BR: EP, then SC
        jrs  z, .set
        and  b, #0xff ^ ZERO_FLAG
        jrs  .store
.set:   or   b, #ZERO_FLAG
.store: ld   [sp+3], ba
        pop  ba
return: leave
just_return:
        rete

; The record of call 0x7c. Addresses are low byte first.
PROBE_FLAGS = 0
PROBE_WRITE_ADDRESS = 1
PROBE_READ_ADDRESS = 4
PROBE_EXPECTED = 7
PROBE_ROUTINE = 8
PROBE_CALLS_ROUTINE = 0x01

; Loads HL, then A, with the three bytes at this place in the record.
#macro load_far_address field
        ld   l, [ix+field]
        ld   h, [ix+field+1]
        ld   a, [ix+field+2]
#endm

; Call 0x7c.
probe_memory:
        push ale
        load_far_address PROBE_WRITE_ADDRESS
        ld   ep, a
        ld   [hl], #0xff
        load_far_address PROBE_READ_ADDRESS
        ld   ep, a
        ld   a, [hl]
        cp   a, [ix+PROBE_EXPECTED]
        push sc                     ; the routine finds this just above its return address
        ld   a, [ix+PROBE_FLAGS]
        bit  a, #PROBE_CALLS_ROUTINE
        cars nz, .routine
        pop  sc
        pop  ale
        ld   a, #0
        jrs  nz, .done
        ld   a, #1
.done:  rete
.routine:
        load_far_address PROBE_ROUTINE
        ld   nb, a
        jp   hl

; Call 0x98. DJR takes four cycles.
infrared_pulse:
        ld   [iy], #PORT_IR_TRANSMIT
.wait:  djr  nz, .wait
        ld   [iy], #0
        rete

; A millisecond is 1,000 cycles: 248 rounds of DJR and the 6 cycles around them come to 998.
ROUNDS_IN_A_MILLISECOND = 248

; Waits A milliseconds. Loses BA.
wait_milliseconds:
        ld   b, #ROUNDS_IN_A_MILLISECOND
.spin:  djr  nz, .spin
        dec  a
        jrs  nz, wait_milliseconds
        ret
