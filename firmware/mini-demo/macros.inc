MASK_INTERRUPTS = 0xc0              ; for SC
DECIMAL_MODE = 0x10
CARRY = 0x02

; Sets a byte of RAM. Loses A.
#macro store variable, value
        ld   a, #value
        ld   [variable], a
#endm

; Sets a word of RAM. Loses HL.
#macro store_word variable, value
        ld   hl, #value
        ld   [variable], hl
#endm

; These two set Z from the result, and lose HL.
#macro increase variable
        ld   hl, #variable
        inc  [hl]
#endm

#macro decrease variable
        ld   hl, #variable
        dec  [hl]
#endm

; Loads a byte of RAM into A, and sets Z if it is 0.
#macro load_and_test variable
        ld   a, [variable]
        or   a, a
#endm

; Points HL at entry A of a table of bytes or words. Loses B.
#macro index_bytes table
        ld   b, #0
        ld   hl, #table
        add  hl, ba
#endm

#macro index_words table
        index_bytes table
        add  hl, ba
#endm

; Writes a string from text tiles into the map.
#macro print_at column, row, string
        ld   ix, #TILE_MAP + row * MAP_COLUMNS + column
        ld   iy, #string
        carl print
#endm

#macro play_music tune
        ld   hl, #tune
        carl start_music
#endm

#macro play_effect tune
        ld   hl, #tune
        carl start_effect
#endm
