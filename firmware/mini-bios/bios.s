; Pocketcore's BIOS for the Pokémon mini. docs/pokemon-mini-bios.md gives the contracts that it keeps.
;
; Inside the BIOS, EP is 0 and BR is IO_PAGE, so [br:...] is an I/O register. It owns no RAM: what it must
; remember is on the stack or in the three system registers.

#include "../pokemon-mini.inc"

BIOS_SIZE = 0x1000
VECTORS_END = 0x100
BANKED_ROUTINE = 0xfff1             ; where call 0x40 goes, in the caller's bank

#include "common.inc"

        .org 0
        .dw  cold_reset
        .dw  soft_reset             ; 02 division by zero
        .dw  soft_reset             ; 04 NMI
        .dw  on_copy, on_frame
        .dw  on_timer2_high, on_timer2_low, on_timer1_high, on_timer1_low, on_timer3_high, on_timer3_pivot
        .dw  on_32hz, on_8hz, on_2hz, on_1hz
        .dw  on_infrared, on_shock
        .dw  soft_reset, soft_reset ; 22, 24 have no source
        .dw  on_eject, on_cartridge_pin
        .dw  on_power, on_right, on_left, on_down, on_up, on_c, on_b, on_a
        .dw  on_unknown1, on_unknown2, on_unknown3

        .assert $ == 0x40
        .dw  BANKED_ROUTINE         ; 40
        .dw  suspend                ; 42
        .dw  sleep                  ; 44
        .dw  sleep_with_picture     ; 46
        .dw  shut_down              ; 48
        .dw  sleep                  ; 4a
        .dw  set_contrast           ; 4c
        .dw  step_contrast          ; 4e
        .dw  apply_contrast         ; 50
        .dw  get_contrast           ; 52
        .dw  try_contrast           ; 54
        .dw  lcd_on                 ; 56
        .dw  lcd_initialise         ; 58
        .dw  lcd_off                ; 5a
        .dw  enter_watched_ram_mode ; 5c
        .dw  leave_watched_ram_mode ; 5e
        .dw  pause_eject_watch      ; 60
        .dw  resume_eject_watch     ; 62
        .dw  enter_free_ram_mode    ; 64
        .dw  leave_free_ram_mode    ; 66
        .dw  map_development_game   ; 68
        .dw  map_development_game   ; 6a
        .dw  enable_eject           ; 6c
        .dw  disable_eject          ; 6e
        .dw  acknowledge_eject      ; 70
        .dw  fast_clock             ; 72
        .dw  slow_clock             ; 74
        .dw  cartridge_off          ; 76
        .dw  cartridge_on           ; 78
        .dw  cartridge_present      ; 7a
        .dw  probe_memory           ; 7c
        .dw  set_frame_rate         ; 7e
        .dw  get_frame_rate         ; 80
        .dw  chosen_from_menu       ; 82
        .dw  just_return, just_return, just_return ; 84-94 drive a development flash cartridge
        .dw  just_return, just_return, just_return
        .dw  just_return, just_return, just_return
        .dw  0                      ; 96: retail library code tests that this is 0
        .dw  infrared_pulse         ; 98
        .assert $ == 0x9a

        .org VECTORS_END
#include "start-up.inc"
#include "interrupts.inc"
#include "power.inc"
#include "lcd.inc"
#include "cartridge.inc"
#include "services.inc"
#include "screens.inc"

        .ds  BIOS_SIZE - $, 0xff
