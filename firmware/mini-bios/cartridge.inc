; The cartridge slot: its power, ejection, and the two modes in which a program runs from RAM.

NO_CARTRIDGE_ERROR = 1
NOT_A_DEVELOPMENT_CARTRIDGE = 2

; Call 0x5c.
enter_watched_ram_mode:
        begin_call
        bit  [br:SYS_CONTROL2], #RAM_MODE
        jrl  nz, return
        or   [br:SYS_CONTROL2], #RAM_MODE | WATCH_EJECT
        clear_bits SYS_CONTROL2, AWAKE
        jrl  return

; Call 0x5e.
leave_watched_ram_mode:
        begin_call
        bit  [br:SYS_CONTROL2], #WATCH_EJECT
        cars nz, leave_ram_mode
        jrl  return

; Call 0x60.
pause_eject_watch:
        begin_call
        bit  [br:SYS_CONTROL2], #WATCH_EJECT
        jrl  z, return
        clear_bits IRQ_ENA2, IRQ2_EJECT
        jrl  return

; Call 0x62.
resume_eject_watch:
        begin_call
        bit  [br:SYS_CONTROL2], #WATCH_EJECT
        jrl  z, return
        or   [br:IRQ_ENA2], #IRQ2_EJECT
        jrl  return

; Call 0x64.
enter_free_ram_mode:
        begin_call
        bit  [br:SYS_CONTROL2], #RAM_MODE
        jrl  nz, return
        clear_bits IRQ_ENA2, IRQ2_EJECT
        or   [br:SYS_CONTROL2], #RAM_MODE
        clear_bits SYS_CONTROL2, AWAKE
        jrl  return

; Call 0x66.
leave_free_ram_mode:
        begin_call
        push a
        test_free_ram_mode
        pop  a
        cars z, leave_ram_mode
        jrl  return

leave_ram_mode:
        cars watch_for_eject
        or   [br:SYS_CONTROL2], #AWAKE
        clear_bits SYS_CONTROL2, RAM_MODE | WATCH_EJECT
        ret

watch_for_eject:
        or   [br:IRQ_PRI2], #EJECT_PRIORITY
        or   [br:IRQ_ENA2], #IRQ2_EJECT
        ret

; Calls 0x68 and 0x6a. Development flash cartridges are not supported, so they never succeed.
map_development_game:
        begin_call
        push a
        test_free_ram_mode
        pop  a
        jrl  nz, return
        ld   a, #NO_CARTRIDGE_ERROR
        bit  [br:CART_PINS], #NO_CARTRIDGE
        jrl  nz, return
        ld   a, #NOT_A_DEVELOPMENT_CARTRIDGE
        jrs  power_cartridge

; Call 0x78.
cartridge_on:
        begin_call
power_cartridge:
        or   [br:SYS_CONTROL3], #CARTRIDGE_STARTED | CARTRIDGE_WANTS_POWER
        clear_bits AUD_VOL, CARTRIDGE_UNPOWERED
        jrl  return

; Call 0x76.
cartridge_off:
        begin_call
        clear_bits SYS_CONTROL3, CARTRIDGE_WANTS_POWER
        or   [br:AUD_VOL], #CARTRIDGE_UNPOWERED
        jrl  return

; Call 0x6c.
enable_eject:
        begin_call
        swap a
        and  a, #EJECT_PRIORITY
        clear_bits IRQ_PRI2, EJECT_PRIORITY
        ld   [br:IRQ_ACT2], #IRQ2_EJECT
        or   a, [br:IRQ_PRI2]
        ld   [br:IRQ_PRI2], a
        or   [br:IRQ_ENA2], #IRQ2_EJECT
        jrl  return

; Call 0x6e.
disable_eject:
        begin_call
        clear_bits IRQ_ENA2, IRQ2_EJECT
        jrl  return

; Call 0x70. The mask level tells a RAM handler which priority of interrupt it is serving.
acknowledge_eject:
        begin_call
        push a
        ld   a, sc
        srl  a
        srl  a                      ; I1 and I0 now line up with the priority
        xor  a, [br:IRQ_PRI2]
        and  a, #EJECT_PRIORITY
        pop  a
        jrl  nz, return_opposite_zero_flag
        bit  [br:IRQ_ACT2], #IRQ2_EJECT
        jrl  z, return_zero_flag
        ld   [br:IRQ_ACT2], #IRQ2_EJECT
        jrl  return_zero_flag

; Call 0x7a.
cartridge_present:
        begin_call
        bit  [br:CART_PINS], #NO_CARTRIDGE
        jrl  return_opposite_zero_flag

; Call 0x82.
chosen_from_menu:
        begin_call
        bit  [br:SYS_CONTROL2], #CHOSEN_FROM_MENU
        jrl  return_zero_flag
