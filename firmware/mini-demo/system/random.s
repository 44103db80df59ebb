RANDOM_TAPS = 0xb4                  ; the high byte of a maximal 16-bit Galois register's 0xb400
STEPS_PER_NUMBER = 7

        .comm random_state, 2       ; inverted, so that cleared RAM is a valid state

; Returns a random byte in A. Keeps IX and IY.
random: ld   ba, [random_state]
        cpl  a
        cpl  b
        ld   l, #STEPS_PER_NUMBER
.step:  srl  b
        rr   a
        jrs  nc, .stepped
        xor  b, #RANDOM_TAPS
.stepped:
        dec  l
        jrs  nz, .step
        cpl  a
        cpl  b
        ld   [random_state], ba
        ret

; Returns in A a random number below A. Keeps IX and IY.
random_below:
        push a
        cars random
        pop  l
        mlt
        ld   a, h
        ret
