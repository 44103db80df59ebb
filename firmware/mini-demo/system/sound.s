; Music and effects on the one square wave. An effect is heard instead of the music, which keeps its place.
; A note fades as its pulse narrows, since the volume register has only two steps.

SOUND_TICKS = 2000000               ; a second, with timer 3 at OSC3 / 2
HALF_VOLUME = 2
FULL_VOLUME = 3
DEEPEST_FADE = 5                    ; the pulse is then 1/32 of the period
REST = 0

; A tune is a list of notes, closed by `finish` or `repeat`.
NOTE_BYTES = 3

#macro note hertz, frames
        .db  frames
        .dw  SOUND_TICKS / hertz - 1
#endm

#macro rest frames
        .db  frames
        .dw  REST
#endm

#macro repeat tune
        .db  0
        .dw  tune
#endm

#macro finish
        repeat 0
#endm

; A voice
VOICE_NEXT = 0                      ; word: the next note, or 0 when there is no tune
VOICE_PRESET = 2                    ; word: of the present note
VOICE_LEFT = 4                      ; its frames to come
VOICE_AGE = 5                       ; its frames so far
VOICE_BYTES = 6

        .comm music, VOICE_BYTES
        .comm effect, VOICE_BYTES

start_sound:
        ld   [br:AUD_CTRL], #0
        ld   [br:TMR1_OSC], #FEED_OSC3
        ld   [br:TMR3_OSC], #0
        ld   [br:TMR3_SCALE], #SCALE_LOW_ON
        store_word TMR3_PRESET, SOUND_TICKS / 1000
        ld   [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
silence:
        ld   [br:AUD_VOL], #0
        ret

; These two start the tune at HL, or with 0 stop the voice. They keep IX.
start_music:
        ld   [music + VOICE_NEXT], hl
        store music + VOICE_LEFT, 0
        ret

start_effect:
        ld   [effect + VOICE_NEXT], hl
        store effect + VOICE_LEFT, 0
        ret

update_sound:
        ld   ix, #music
        cars advance_voice
        ld   ix, #effect
        cars advance_voice
        ld   b, #FULL_VOLUME
        ld   hl, [effect + VOICE_NEXT]
        cp   hl, #0
        jrs  nz, sound_voice
        ld   ix, #music
        ld   b, #HALF_VOLUME
        ld   hl, [music + VOICE_NEXT]
        cp   hl, #0
        jrs  z, silence
; Sounds the voice at IX at volume B.
sound_voice:
        ld   l, [ix+VOICE_PRESET]
        ld   h, [ix+VOICE_PRESET + 1]
        cp   hl, #REST
        jrs  z, silence
        ld   [br:AUD_VOL], b
        ld   [TMR3_PRESET], hl
        ld   a, [ix+VOICE_AGE]
        srl  a
        inc  a
        cp   a, #DEEPEST_FADE
        jrs  c, .fade
        ld   a, #DEEPEST_FADE
.fade:  ex   ba, hl
.halve: srl  b
        rr   a
        dec  l
        jrs  nz, .halve
        ld   [TMR3_PIVOT], ba
        ret

; Moves the voice at IX on by a frame.
advance_voice:
        ld   a, [ix+VOICE_LEFT]
        or   a, a
        jrs  z, .next_note
        dec  a
        ld   [ix+VOICE_LEFT], a
        ld   a, [ix+VOICE_AGE]
        inc  a
        ld   [ix+VOICE_AGE], a
        ret
.next_note:
        ld   iy, [ix]
        cp   iy, #0
        jrs  z, .done
        ld   l, [iy+1]
        ld   h, [iy+2]
        ld   a, [iy]
        or   a, a
        jrs  nz, .begin
        ld   [ix], hl
        jrs  .next_note
.begin: dec  a
        ld   [ix+VOICE_LEFT], a
        ld   [ix+VOICE_PRESET], l
        ld   [ix+VOICE_PRESET + 1], h
        ld   a, #0
        ld   [ix+VOICE_AGE], a
        add  iy, #NOTE_BYTES
        ld   [ix], iy
.done:  ret
