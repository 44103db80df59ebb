; The best score, kept in a slot of the EEPROM that all games share.
;
; The EEPROM starts with "GBMN" and six headers, each a game's code and title and the sum of those bytes.
; Six slots of 1,280 bytes follow. We use the slot that bears our name, or else claim a blank one. With
; none blank, or an EEPROM that is laid out some other way, nothing is written.

MAGIC_BYTES = 4
SLOT_COUNT = 6
SLOT_HEADER_BYTES = NAME_BYTES + 2
DIRECTORY_BYTES = MAGIC_BYTES + SLOT_COUNT * SLOT_HEADER_BYTES
FIRST_SLOT = 0x82
SLOT_BYTES = 1280

; What our slot holds
RECORD_VERSION = 1
RECORD_SCORE = 1                    ; word, in BCD
RECORD_CHECK = 3                    ; word: the score's complement
RECORD_BYTES = 5

        .comm directory, DIRECTORY_BYTES
        .comm our_header, SLOT_HEADER_BYTES
        .comm record, RECORD_BYTES
        .comm header_address, 2     ; in the EEPROM, of the slot that a search found
        .comm slot_address, 2

magic:  .db  "GBMN"

; Sets `best`, which stays 0 without a sound record.
load_best:
        carl read_directory
        jrs  c, .none
        carl is_formatted
        jrs  nz, .none
        ld   iy, #is_our_header
        carl find_slot
        jrs  nz, .none
        carl read_record
        jrs  c, .none
        ld   a, [record]
        cp   a, #RECORD_VERSION
        jrs  nz, .none
        ld   ba, [record + RECORD_CHECK]
        cpl  a
        cpl  b
        ld   hl, [record + RECORD_SCORE]
        cp   ba, hl
        jrs  nz, .none
        ld   [best], hl
.none:  ret

; Stores `best`. Returns C if there is nowhere to put it.
save_best:
        carl read_directory
        jrs  c, .refuse
        carl is_formatted
        jrs  nz, .unformatted
        ld   iy, #is_our_header
        carl find_slot
        jrl  z, write_record
.claim: ld   iy, #is_blank_header
        carl find_slot
        jrs  nz, .refuse
        carl write_record           ; first, so that a header never names a slot without a record
        jrs  c, .refuse
        ld   ix, #our_header
        ld   hl, [header_address]
        ld   b, #SLOT_HEADER_BYTES
        jrl  write_eeprom

.unformatted:
        ld   ix, #directory
        ld   b, #DIRECTORY_BYTES
        carl is_blank
        jrs  nz, .refuse
        store_word slot_address, FIRST_SLOT
        carl read_record            ; homebrew may keep data here with no directory
        jrs  c, .refuse
        ld   ix, #record
        ld   b, #RECORD_BYTES
        carl is_blank
        jrs  nz, .refuse
        ld   ix, #magic
        ld   hl, #0
        ld   b, #MAGIC_BYTES
        carl write_eeprom
        jrs  nc, .claim
.refuse:
        or   sc, #CARRY
        ret

; Also makes up the header that we look for. Returns C on failure, as do the next two.
read_directory:
        ld   ix, #our_header
        ld   iy, #game_name
        ld   hl, #0
        ld   b, #0
.next:  ld   a, [iy]
        ld   [ix], a
        add  hl, ba
        inc  ix
        inc  iy
        cp   iy, #game_name + NAME_BYTES
        jrs  nz, .next
        ld   [ix], hl
        ld   ix, #directory
        ld   hl, #0
        ld   b, #DIRECTORY_BYTES
        jrl  read_eeprom

read_record:
        ld   ix, #record
        ld   hl, [slot_address]
        ld   b, #RECORD_BYTES
        jrl  read_eeprom

write_record:
        store record, RECORD_VERSION
        ld   ba, [best]
        ld   [record + RECORD_SCORE], ba
        cpl  a
        cpl  b
        ld   [record + RECORD_CHECK], ba
        ld   ix, #record
        ld   hl, [slot_address]
        ld   b, #RECORD_BYTES
        jrl  write_eeprom

        .comm header_test, 2

; Seeks the first header that passes the test at IY. Returns Z and sets the two addresses if there is one.
find_slot:
        ld   [header_test], iy
        store_word header_address, MAGIC_BYTES
        store_word slot_address, FIRST_SLOT
.next:  ld   ix, [header_address]
        add  ix, #directory
        ld   b, #SLOT_HEADER_BYTES
        call [header_test]
        jrs  z, .done
        ld   hl, [slot_address]
        add  hl, #SLOT_BYTES
        ld   [slot_address], hl
        ld   hl, [header_address]
        add  hl, #SLOT_HEADER_BYTES
        ld   [header_address], hl
        cp   hl, #DIRECTORY_BYTES
        jrs  nz, .next
        or   a, #1
.done:  ret

; The tests below return Z for yes. Most look at B bytes from IX.
is_formatted:
        ld   ix, #directory
        ld   iy, #magic
        ld   b, #MAGIC_BYTES
        jrs  is_same

is_our_header:
        ld   iy, #our_header
is_same:
        ld   a, [ix]
        cp   a, [iy]
        jrs  nz, .done
        inc  ix
        inc  iy
        djr  nz, is_same
.done:  ret

; The sum is left out: a header without a name belongs to nobody.
is_blank_header:
        ld   b, #NAME_BYTES
; Blank is all 0xff, as erased, or all 0.
is_blank:
        ld   a, [ix]
        cp   a, #0xff
        jrs  z, .next
        or   a, a
        jrs  nz, .done
.next:  cp   a, [ix]
        jrs  nz, .done
        inc  ix
        djr  nz, .next
.done:  ret
