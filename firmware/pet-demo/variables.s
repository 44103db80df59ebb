; The variables, a nibble each unless they are numbers of two digits, which have the units first.
; They follow the sixteen M registers, and the stack comes down from the top of their page.

        .bss
        .org    0x10

; Time
        .comm   eighths 1
        .comm   seconds 2
        .comm   minutes 2
        .comm   hours 2
        .comm   new_minutes 2           ; while the clock is being set
        .comm   new_hours 2
        .comm   clock_field 1

; The pet
        .comm   fullness 1
        .comm   joy 1
        .comm   is_asleep 1
        .comm   is_sick 1
        .comm   is_muddy 1
        .comm   is_in_bloom 1
        .comm   is_calling 1
        .comm   is_dark 1
        .comm   need_minutes 1          ; until it next gets hungrier
        .comm   need_count 1
        .comm   mud_minutes 1           ; until a meal has its result, or 0
        .comm   neglect_minutes 1
        .comm   content_minutes 1

; The home screen
        .comm   menu_choice 1
        .comm   pet_place 1
        .comm   pet_goal 1

; The game
        .comm   snail_place 1
        .comm   snail_wait 1            ; frames until it comes into sight
        .comm   snails_left 1
        .comm   snails_cleared 1
        .comm   hop_frames 1
        .comm   has_tripped 1

        .comm   random_state 2
        .comm   note_address 2          ; of the next note, in TUNE_PAGE
        .comm   note_steps 1            ; what is left of the present one

; The contact line
        .comm   visit_due 1
        .comm   guest_in_bloom 1
        .org    0x50
        .comm   outgoing 16             ; a packet, with a nibble for each bit
        .comm   incoming 16
