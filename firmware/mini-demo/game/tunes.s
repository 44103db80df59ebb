; The music and the sound effects.

BEAT = 6                            ; frames: an eighth note

; Pitches in hertz
F4 = 349
G4 = 392
GS4 = 415
A4 = 440
B4 = 494
C5 = 523
D5 = 587
E5 = 659
F5 = 698
G5 = 784
GS5 = 831
A5 = 880
B5 = 988
C6 = 1047
D6 = 1175
E6 = 1319
G6 = 1568
A6 = 1760
B6 = 1976
C7 = 2093
E7 = 2637

dive_tune:
        note A4, 2 * BEAT
        note E5, BEAT
        note A5, BEAT
        note G5, 2 * BEAT
        note E5, 2 * BEAT

        note A4, BEAT
        note C5, BEAT
        note E5, BEAT
        note D5, BEAT
        note C5, 2 * BEAT
        note B4, 2 * BEAT

        note G4, 2 * BEAT
        note D5, BEAT
        note G5, BEAT
        note F5, 2 * BEAT
        note D5, 2 * BEAT

        note G4, BEAT
        note B4, BEAT
        note D5, BEAT
        note C5, BEAT
        note B4, 2 * BEAT
        note G4, 2 * BEAT

        note F4, 2 * BEAT
        note C5, BEAT
        note F5, BEAT
        note A5, 2 * BEAT
        note F5, 2 * BEAT

        note F4, BEAT
        note A4, BEAT
        note C5, BEAT
        note F5, BEAT
        note E5, 2 * BEAT
        note D5, 2 * BEAT

        note E5, 2 * BEAT
        note B4, BEAT
        note E5, BEAT
        note GS5, 2 * BEAT
        note B5, 2 * BEAT

        note A5, BEAT
        note GS5, BEAT
        note E5, BEAT
        note D5, BEAT
        note B4, 2 * BEAT
        rest 2 * BEAT

        note C6, 3 * BEAT
        note B5, BEAT
        note A5, 2 * BEAT
        note E5, 2 * BEAT

        note F5, BEAT
        note G5, BEAT
        note A5, 2 * BEAT
        note F5, 2 * BEAT
        note C5, 2 * BEAT

        note B5, 3 * BEAT
        note A5, BEAT
        note G5, 2 * BEAT
        note D5, 2 * BEAT

        note E5, BEAT
        note F5, BEAT
        note G5, 2 * BEAT
        note E5, 2 * BEAT
        note C5, 2 * BEAT

        note A5, 3 * BEAT
        note G5, BEAT
        note F5, 2 * BEAT
        note D5, 2 * BEAT

        note E5, BEAT
        note A5, BEAT
        note C6, 2 * BEAT
        note A5, 2 * BEAT
        note E5, 2 * BEAT

        note B5, 2 * BEAT
        note GS5, 2 * BEAT
        note E5, BEAT
        note F5, BEAT
        note E5, BEAT
        note D5, BEAT

        note C5, 2 * BEAT
        note B4, 2 * BEAT
        note A4, 2 * BEAT
        rest 2 * BEAT
        repeat dive_tune

game_over_tune:
        note E5, 2 * BEAT
        note C5, 2 * BEAT
        note A4, 2 * BEAT
        note B4, BEAT
        note GS4, BEAT
        note A4, 4 * BEAT
        finish

record_tune:
        note C5, BEAT
        note E5, BEAT
        note G5, BEAT
        note C6, 2 * BEAT
        note G5, BEAT
        note C6, BEAT
        note D6, BEAT
        note E6, 4 * BEAT
        finish

launch_sound:
        note A4, 2
        note E5, 2
        note A5, 2
        note E6, 6
        finish

level_sound:
        note E6, 3
        rest 1
        note E6, 3
        rest 1
        note A6, 8
        finish

heart_sound:
        note C6, 2
        note E6, 2
        note G6, 2
        note E6, 2
        note G6, 2
        note C7, 6
        finish

torpedo_sound:
        note 1500, 1
        note 1100, 1
        note 800, 1
        finish

blast_sound:
        note 420, 1
        note 190, 1
        note 330, 1
        note 150, 1
        note 240, 1
        note 110, 2
        finish

hit_sound:
        note 260, 2
        note 130, 2
        note 220, 2
        note 110, 2
        note 180, 2
        note 90, 4
        finish

sinking_sound:
        note 520, 3
        note 130, 2
        note 440, 3
        note 120, 2
        note 370, 4
        note 110, 2
        note 310, 4
        note 100, 2
        note 260, 5
        note 90, 2
        note 220, 6
        note 80, 10
        finish

; One for each length of chain
pearl_sounds:
        .dw  .first, .second, .third, .fourth, .fifth
.first:
        note A5, 2
        note E6, 4
        finish
.second:
        note C6, 2
        note G6, 4
        finish
.third:
        note D6, 2
        note A6, 4
        finish
.fourth:
        note E6, 2
        note B6, 4
        finish
.fifth:
        note A6, 2
        note E7, 4
        finish
