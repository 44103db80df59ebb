; Pearl Dive: steer a submarine through a cave, gather pearls and shoot what swims at you.
;
; Everything runs once a frame, 36 times a second. EP stays 0 and BR stays on the I/O page.
; A routine may change any register unless its comment says that it keeps one.

#include "../pokemon-mini.inc"
#include "macros.inc"

#include "header.s"

start:  ld   sc, #MASK_INTERRUPTS
        ld   sp, #RAM_END
        ld   br, #IO_PAGE
        carl start_video
        carl start_keys
        carl start_sound
        carl load_best
        carl enter_title
        ld   sc, #0

main_loop:
        carl wait_for_frame
        carl read_keys
        ld   a, [keys_pressed]
        bit  a, #KEY_POWER
        jrs  nz, switch_off
        carl begin_sprites
        call [scene]
        carl end_sprites
        carl update_sound
        carl update_rumble
        carl random                 ; so that each cave depends on when the player set off
        jrs  main_loop

; A record counts even if the dive is not over. Power then starts the cartridge afresh.
switch_off:
        carl silence
        carl keep_record
        int  [BIOS_SHUT_DOWN]

        .comm scene, 2              ; the routine that runs each frame
        .comm scene_age, 1          ; frames since it began, up to 255

; Makes the routine at HL the scene.
set_scene:
        ld   [scene], hl
        store scene_age, 0
        ret

; Returns the scene's age in A, and counts this frame.
age_scene:
        ld   a, [scene_age]
        cp   a, #0xff
        jrs  z, .done
        increase scene_age
.done:  ret

#include "system/video.s"
#include "system/keys.s"
#include "system/sound.s"
#include "system/rumble.s"
#include "system/random.s"
#include "system/eeprom.s"
#include "system/save-slot.s"
#include "system/infrared.s"

#include "game/title.s"
#include "game/dive.s"
#include "game/game-over.s"
#include "game/cave.s"
#include "game/submarine.s"
#include "game/things.s"
#include "game/waves.s"
#include "game/score.s"
#include "game/link.s"
#include "game/tunes.s"

#include "art/art.s"
