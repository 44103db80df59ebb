; The contact line on P20, with the packets of a Digimon. It rests high, and either unit may pull it low.
;
; A packet is a call of about 60 ms low, a start bit, and 16 bits from the lowest up. Each bit is high and then low:
;
;               high            low
;       start   68 cycles       30      2.08 ms and 0.92 ms
;       1       87              55      2.66 ms and 1.68 ms
;       0       33              109     1.01 ms and 3.33 ms
;
; The bits are timed by counting cycles, with interrupts off. Here X points into the variables, and every
; routine leaves Y in any page.

#include "../sprig.inc"

#define OPEN_COUNTS     10              ; of the call's 16, during which interrupts may still run
#define CALL_ROUNDS     8               ; of 16 looks at the line: 94 ms

#macro pause_28
        call    pause_14
        call    pause_14
#endm

; Looks at the line every 24 cycles, 16 times at most. It goes on at `found` or else falls through.
#macro await condition, found
        ld      b,0
look:   fan     my,LINK_PIN
        jp      condition,found
        add     b,0xf
        jp      nz,look
#endm

        .code
; Sends the pet's looks, and returns with interrupts off.
send_packet:
        point_y_at VARIABLE_PAGE
        get     is_in_bloom
        call    write_packet
        ld      x,outgoing
        point_y_at IO_PAGE
        di
        put     LINK_PORT,0
        put     PORT_DIRECTIONS,LINK_IS_OUTPUT
        get     CLOCK_COUNT             ; it comes round again in 62.5 ms
        ei
open_call:
        ld      b,my
        sub     b,a
        cp      b,OPEN_COUNTS
        jp      c,open_call
        di
end_call:
        cp      a,my
        jp      nz,end_call

        put     LINK_PORT,LINK_PIN
        pause_28
        pause_28
        nop7
        ld      my,0
        ldpx    a,mx
        ld      b,0
        nop5
        nop5
        nop5
send_bit:
        ld      my,LINK_PIN
        pause_28
        ld      my,a                    ; a 0 falls here
        pause_28
        call    pause_14
        nop7
        ld      my,0                    ; and a 1 here
        ldpx    a,mx
        pause_28
        nop5
        add     b,0xf
        jp      nz,send_bit
        ld      my,LINK_PIN
        put     PORT_DIRECTIONS,0
pause_14:
        ret

; Waits about 100 ms for the other unit's call, and then is receive_packet.
await_packet:
        ld      y,LINK_PORT
        ei
        ld      a,CALL_ROUNDS-1
await_call:
        await   z,receive_packet
        add     a,0xf
        jp      nz,await_call
fail:   scf
        ret

; Expects a call on the line. Sets `guest_in_bloom`, or returns C if no packet of a Sprig's follows.
receive_packet:
        di
        ld      x,incoming
        ld      y,LINK_PORT
        ld      a,CALL_ROUNDS
await_start:
        await   nz,receive_bit
        add     a,0xf
        jp      nz,await_start
        jp      fail
receive_bit:
        await   z,await_bit
        jp      fail
await_bit:
        await   nz,read_bit
        jp      fail
read_bit:
        pause_28
        nop5
        ld      a,my                    ; 45 to 69 cycles after the rise
        and     a,LINK_PIN
        ldpx    mx,a
        cp      xl,0
        jp      nz,receive_bit

        point_y_at VARIABLE_PAGE
        get     incoming
        put     guest_in_bloom,a
        call    write_packet            ; as it should have been
        ld      x,outgoing
        ld      y,incoming
check_bit:
        cp      mx,my
        jp      nz,fail
        inc     x
        inc     y
        cp      xl,0
        jp      nz,check_bit
        rcf
        ret

; The low byte is 0xA2 plus A, which is 1 for a pet in bloom. The high byte is its complement.
write_packet:
        ld      x,outgoing
        ldpx    mx,a
        ldpx    mx,1
        lbpx    mx,0x00
        lbpx    mx,0x10
        lbpx    mx,0x10
        xor     a,1
        ldpx    mx,a
        ldpx    mx,0
        lbpx    mx,0x11
        lbpx    mx,0x01
        lbpx    mx,0x01
        ret
