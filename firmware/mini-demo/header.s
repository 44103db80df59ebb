; The cartridge header.

STUB_COUNT = 26
NAME_BYTES = 16

#macro stub handler
        ld   nb, #bank(handler)
        jrl  handler
#endm

        .org HEADER_MARK
        .db  "MN"
        stub start
        stub on_frame_copied
        .ds  (STUB_COUNT - 1) * STUB_BYTES, 0xf9    ; RETE: no other interrupt is enabled

        .org HEADER_MAKER
        .db  "NINTENDO"             ; the console's BIOS starts no cartridge without it
game_name:                          ; the code and the title, which also name our slot in the EEPROM
        .db  "PCPD", "Pearl Dive", 0, 0
        .assert $ - game_name == NAME_BYTES
        .db  "2P"

        .org HEADER_END
