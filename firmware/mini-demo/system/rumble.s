        .comm rumble_frames, 1

; Runs the motor for A frames. Keeps IX.
rumble: ld   [rumble_frames], a
        ret

update_rumble:
        load_and_test rumble_frames
        jrs  z, stop_rumble
        decrease rumble_frames
        or   [br:IO_DIR], #PORT_RUMBLE
        or   [br:IO_DATA], #PORT_RUMBLE
        ret

stop_rumble:
        and  [br:IO_DATA], #~PORT_RUMBLE
        ret
