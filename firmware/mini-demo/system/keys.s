; The keys, as KEY_ bits with 1 for down.

        .comm keys_pressed, 1       ; went down since the last frame
        .comm keys_held, 1          ; those, and the ones that are still down

start_keys:
        ld   [br:KEY_EDGE], #0xff
        ld   [br:IRQ_ENA3], #0
        ld   [br:IRQ_ACT3], #KEY_POWER  ; the press that switched us on
        ret

; The interrupt flags catch a tap that is shorter than a frame.
read_keys:
        ld   a, [br:IRQ_ACT3]
        ld   [br:IRQ_ACT3], a
        ld   [keys_pressed], a
        ld   b, [br:KEY_PAD]
        cpl  b
        or   a, b
        ld   [keys_held], a
        ret
