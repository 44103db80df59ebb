; Suspend, sleep, shut-down and the CPU's clock.

; Call 0x48. With POWER_KEY_RESTARTS set, waking is a soft reset, so `suspend` never returns.
shut_down:
        take_over
        carl reset_io
        ld   [br:SYS_CONTROL2], #RAM_MODE | POWER_KEY_RESTARTS

; Call 0x42.
suspend:
        begin_call
        ld   sc, #MASK_ALL
        ld   a, [br:PRC_MODE]
        ld   b, [br:KEY_EDGE]
        push ba
        ld   a, [br:IRQ_PRI2]
        push a
        ld   ba, [IRQ_ENA1]
        push ba
        ld   ba, [IRQ_ENA3]
        push ba

        or   [br:SYS_CONTROL3], #SUSPENDED
        ld   [br:IRQ_ENA1], #0
        ld   [br:IRQ_ENA2], #0
        ld   [br:IRQ_ENA3], #KEY_POWER
        ld   [br:IRQ_ENA4], #0
        or   [br:KEY_EDGE], #KEY_POWER
        or   [br:IRQ_PRI2], #KEY_PRIORITY
        ld   [br:IRQ_ACT3], #KEY_POWER
        carl switch_lcd_off
        ld   a, #MASK_LEVEL2
        carl go_to_sleep

        carl switch_lcd_on
        clear_bits SYS_CONTROL3, SUSPENDED
        pop  ba
        ld   [IRQ_ENA3], ba
        pop  ba
        ld   [IRQ_ENA1], ba
        pop  a
        and  a, #KEY_PRIORITY
        clear_bits IRQ_PRI2, KEY_PRIORITY
        or   a, [br:IRQ_PRI2]
        ld   [br:IRQ_PRI2], a
        pop  ba
        ld   [br:KEY_EDGE], b
        ld   [br:PRC_MODE], a
        jrl  return

; Calls 0x44 and 0x4a.
sleep:  begin_call
        carl switch_lcd_off
        jrs  sleep_until_interrupt

; Call 0x46.
sleep_with_picture:
        begin_call
        clear_bits PRC_MODE, PRC_COPY
sleep_until_interrupt:
        ld   a, #MASK_LEVEL1
        cars go_to_sleep
        jrl  return

; Halts with SC = A, and returns with all interrupts masked once one has been handled.
go_to_sleep:
        ld   sc, #MASK_ALL
        push a
        test_free_ram_mode
        carl nz, watch_for_eject
        pop  a
        clear_bits SYS_CONTROL2, AWAKE
        or   [br:AUD_VOL], #CARTRIDGE_UNPOWERED
        cars select_slow_clock
        ld   sc, a                  ; no interrupt comes straight after a write to SC, so none is missed
        halt
        ld   sc, #MASK_ALL
        ret

; Call 0x72.
fast_clock:
        begin_call
        cars select_fast_clock
        jrl  return

; Call 0x74.
slow_clock:
        begin_call
        cars select_slow_clock
        jrl  return

select_fast_clock:
        clear_bits SYS_CONTROL3, LOW_VOLTAGE
        or   [br:SYS_CONTROL3], #FAST_CLOCK
        ret

select_slow_clock:
        clear_bits SYS_CONTROL3, FAST_CLOCK
        or   [br:SYS_CONTROL3], #LOW_VOLTAGE
        ret
