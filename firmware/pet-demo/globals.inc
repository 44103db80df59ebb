; The names that modules share, under the module that defines them. `.global` both exports and imports.

; variables.s
        .global eighths
        .global seconds
        .global minutes
        .global hours
        .global new_minutes
        .global new_hours
        .global clock_field
        .global fullness
        .global joy
        .global is_asleep
        .global is_sick
        .global is_muddy
        .global is_in_bloom
        .global is_calling
        .global is_dark
        .global need_minutes
        .global need_count
        .global mud_minutes
        .global neglect_minutes
        .global content_minutes
        .global menu_choice
        .global pet_place
        .global pet_goal
        .global snail_place
        .global snail_wait
        .global snails_left
        .global snails_cleared
        .global hop_frames
        .global has_tripped
        .global random_state
        .global note_address
        .global note_steps
        .global visit_due
        .global guest_in_bloom
        .global outgoing
        .global incoming

; time.s
        .global start_clock
        .global count_eighth
        .global count_hour
        .global is_night

; life.s
        .global start_life
        .global live_a_minute
        .global follow_the_clock
        .global update_call
        .global raise

; system/interrupts.s
        .global on_clock
        .global on_key_down
        .global on_note_timer

; system/screen.s
        .global clear_canvas
        .global darken_canvas
        .global aim_at_place
        .global aim_below_place
        .global show_canvas
        .global show_icons

; system/sound.s
        .global start_sound
        .global open_tune
        .global start_tune
        .global step_tune

; system/link.s
        .global send_packet
        .global await_packet
        .global receive_packet

; system/random.s
        .global random
        .global stir_random

; scenes/scenes.s
        .global enter_scene
        .global step_scene
        .global press_in_scene
        .global draw_scene
        .global go_home

; scenes/home.s
        .global step_home
        .global draw_home
        .global draw_crown
        .global choose_leaves
        .global choose_flower

; scenes/menu.s
        .global press_at_home

; scenes/shows.s
        .global step_show
        .global draw_hatching
        .global draw_meal
        .global draw_bath
        .global draw_dose
        .global draw_song
        .global draw_cheer
        .global draw_refusal
        .global cheer

; scenes/visit.s
        .global invite
        .global answer_call
        .global begin_visit
        .global draw_visit

; scenes/meter.s
        .global draw_meter

; scenes/clock.s
        .global press_at_clock
        .global press_in_setting
        .global draw_clock
        .global draw_setting

; scenes/game.s
        .global start_game
        .global step_game
        .global press_in_game
        .global draw_game

; art/pet.s
        .global crown_leaves
        .global crown_leaves_spread
        .global crown_flower
        .global crown_flower_open
        .global crown_wilted
        .global seed_top
        .global seed_bottom
        .global sprout_top
        .global sprout_bottom
        .global face_smiling
        .global face_left
        .global face_right
        .global face_resting
        .global face_laughing
        .global face_gaping
        .global face_chewing
        .global face_sad
        .global face_dizzy
        .global face_no_left
        .global face_no_right

; art/props.s
        .global berry
        .global berry_bitten
        .global berry_stalk
        .global heart
        .global sparkle
        .global quaver
        .global husk_left
        .global husk_right
        .global spoon
        .global germ
        .global mud
        .global drops
        .global drops_lower
        .global small_snore
        .global big_snore
        .global sun
        .global moon
        .global night_moon
        .global night_small_snore
        .global night_big_snore
        .global night_eyes
        .global bead_full
        .global bead_empty
        .global hopper
        .global hopper_leaping
        .global hopper_tripped
        .global snail
        .global mark_tall
        .global mark_short

; art/text.s
        .global draw_digit
        .global no_digit
        .global colon
        .global hint_a_set
        .global hint_a_plus
        .global hint_b_ok

; art/tunes.s
        .global click
        .global peep
        .global hop
        .global grumble
        .global call_tune
        .global cheer_tune
        .global ready_tune
        .global losing_tune
        .global munching
        .global rain
        .global song
        .global lullaby
        .global morning_tune
        .global bloom_tune
