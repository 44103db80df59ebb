; Hardware interrupts, on their way to the cartridge.

; While awake this takes 24 cycles, as in the original BIOS, and changes only N and Z.
#macro forward stub, when_asleep
        enter
        bit  [br:SYS_CONTROL2], #AWAKE
        jrs  z, asleep
awake:  leave
        jrl  FIRST_STUB + stub * STUB_BYTES
asleep: carl when_asleep
        jrs  z, awake
        jrl  go_to_ram_handler
#endm

on_copy:          forward 0, wake
on_frame:         forward 1, wake
on_timer2_high:   forward 2, wake
on_timer2_low:    forward 3, wake
on_timer1_high:   forward 4, wake
on_timer1_low:    forward 5, wake
on_timer3_high:   forward 6, wake
on_timer3_pivot:  forward 7, wake
on_32hz:          forward 8, wake
on_8hz:           forward 9, wake
on_2hz:           forward 10, wake
on_1hz:           forward 11, wake
on_infrared:      forward 12, wake
on_shock:         forward 13, wake
on_power:         forward 14, wake_by_power_key
on_right:         forward 15, wake
on_left:          forward 16, wake
on_down:          forward 17, wake
on_up:            forward 18, wake
on_c:             forward 19, wake
on_b:             forward 20, wake
on_a:             forward 21, wake
on_unknown1:      forward 22, wake
on_unknown2:      forward 23, wake
on_unknown3:      forward 24, wake
on_cartridge_pin: forward 25, wake

on_eject:
        enter
        bit  [br:SYS_CONTROL2], #AWAKE | POWER_KEY_RESTARTS
        jrl  nz, soft_reset
        carl restore_power
        bit  [br:SYS_CONTROL2], #RAM_MODE
        jrl  z, shut_down
        bit  [br:SYS_CONTROL2], #WATCH_EJECT
        jrl  nz, shut_down
go_to_ram_handler:
        leave
        jrl  RAM_HANDLER

wake_by_power_key:
        bit  [br:SYS_CONTROL2], #POWER_KEY_RESTARTS
        jrl  nz, soft_reset
        bit  [br:SYS_CONTROL3], #SUSPENDED
        jrs  z, wake
        ; The key ends `suspend`, and the game does not hear of it.
        cars restore_power
        or   [br:SYS_CONTROL2], #AWAKE
        ld   [br:IRQ_ACT3], #KEY_POWER
        add  sp, #3                 ; drop the return address
        jrl  return

; Sets Z if the cartridge is to handle the interrupt, and clears it if RAM is.
wake:   cars restore_power
        bit  [br:SYS_CONTROL2], #RAM_MODE
        jrs  nz, .done
        or   [br:SYS_CONTROL2], #AWAKE
        bit  [br:SYS_CONTROL2], #RAM_MODE
.done:  ret

restore_power:
        carl select_fast_clock
        bit  [br:SYS_CONTROL3], #CARTRIDGE_WANTS_POWER
        jrs  z, .done
        clear_bits AUD_VOL, CARTRIDGE_UNPOWERED
.done:  ret
