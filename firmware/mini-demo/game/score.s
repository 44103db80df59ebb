; The score, as four BCD digits, and how it is shown.

TOP_SCORE = 0x9999
LONGEST_CHAIN = 5
STATUS_Y = 5
SCORE_X = 74                        ; the centre of the first digit
DIGIT_WIDTH = 6
LIVES_X = 5
LIFE_WIDTH = 8

; What keep_record returns
NO_RECORD = 0
RECORD_SAVED = 1
RECORD_UNSAVED = 2

        .comm score, 2
        .comm best, 2
        .comm chain, 1              ; pearls in a row, with none missed and no hit taken
        .comm digits, 4

reset_score:
        store_word score, 0
; Keeps IX, as do the next two.
break_chain:
        store chain, 0
        ret

; Each pearl of a chain is worth one more and sounds higher. Returns its worth in A.
score_pearl:
        ld   a, [chain]
        cp   a, #LONGEST_CHAIN
        jrs  z, .longest
        inc  a
        ld   [chain], a
.longest:
        index_words pearl_sounds - 2
        ld   hl, [hl]
        carl start_effect
        ld   a, [chain]
; Adds A, from 0 to 9. Keeps A.
add_points:
        ld   hl, #score
        or   sc, #DECIMAL_MODE
        add  [hl], a
        ld   hl, #score + 1
        adc  [hl], #0
        and  sc, #~DECIMAL_MODE
        jrs  nc, .done
        store_word score, TOP_SCORE
.done:  ret

; Makes the score the best one if it is, and saves it. Returns the outcome in A.
keep_record:
        ld   ba, [best]
        ld   hl, [score]
        cp   ba, hl
        ld   a, #NO_RECORD
        jrs  nc, .done
        ld   [best], hl
        carl save_best
        ld   a, #RECORD_SAVED
        jrs  nc, .done
        ld   a, #RECORD_UNSAVED
.done:  ret

; Spreads the number in HL over `digits`, highest first.
split_digits:
        ld   a, h
        upck
        ex   a, b
        ld   [digits], ba
        ld   a, l
        upck
        ex   a, b
        ld   [digits + 2], ba
        ret

; Writes the number in HL into the map at IX.
print_number:
        cars split_digits
        ld   iy, #digits
        ld   b, #4
.next:  ld   a, [iy]
        add  a, #TILE_DIGITS
        ld   [ix], a
        inc  ix
        inc  iy
        djr  nz, .next
        ret

; The score and the lives are sprites, because the map scrolls both ways.
draw_status:
        ld   hl, [score]
        cars split_digits
        ld   ix, #digits
        ld   l, #SCORE_X
        ld   h, #STATUS_Y
.digit: ld   a, [ix]
        add  a, #SPRITE_DIGITS
        carl draw_on_screen
        add  hl, #DIGIT_WIDTH
        inc  ix
        cp   ix, #digits + 4
        jrs  nz, .digit

        ld   l, #LIVES_X
        load_and_test lives
        ld   b, a
        jrs  z, .done
.life:  ld   a, #SPRITE_LIFE
        carl draw_on_screen
        add  hl, #LIFE_WIDTH
        djr  nz, .life
.done:  ret
