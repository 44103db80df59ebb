; Small things that appear beside the pet.

#include "picture.inc"

        .code
berry:
        row     0b00001100
        row     0b00010000
        row     0b01101100
        row     0b10111110
        row     0b10111110
        row     0b11111110
        row     0b01111100
        row     0b00111000
        width_8

berry_bitten:
        row     0b00001100
        row     0b00010000
        row     0b01101000
        row     0b10110000
        row     0b10100000
        row     0b11110000
        row     0b01111000
        row     0b00111000
        width_8

berry_stalk:
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b00001100
        row     0b01010010
        width_8

heart:
        row     0b00000000
        row     0b01101100
        row     0b11111110
        row     0b11111110
        row     0b01111100
        row     0b00111000
        row     0b00010000
        row     0b00000000
        width_8

sparkle:
        row     0b00010000
        row     0b01000100
        row     0b00010000
        row     0b10111010
        row     0b00010000
        row     0b01000100
        row     0b00010000
        row     0b00000000
        width_8

quaver:
        row     0b00001000
        row     0b00001100
        row     0b00001010
        row     0b00001000
        row     0b00111000
        row     0b01111000
        row     0b00110000
        row     0b00000000
        width_8

husk_left:
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b01000000
        row     0b01100000
        row     0b01110100
        row     0b00111100
        row     0b00011100
        width_8

husk_right:
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b00000010
        row     0b00000110
        row     0b00101110
        row     0b00111100
        row     0b00111000
        width_8

spoon:
        row     0b00000000
        row     0b00000000
        row     0b00000110
        row     0b00000000
        row     0b11111111
        row     0b00001111
        row     0b00000110
        row     0b00000000
        width_8

germ:
        row     0b10010010
        row     0b01111100
        row     0b01010100
        row     0b11111110
        row     0b01101100
        row     0b01111100
        row     0b10010010
        row     0b00000000
        width_8

mud:
        row     0b00000000
        row     0b00100010
        row     0b00000000
        row     0b00001000
        row     0b00011100
        row     0b00110110
        row     0b01111111
        row     0b11111111
        width_8

drops:
        row     0b01000000
        row     0b01000100
        row     0b00000100
        row     0b00000000
        row     0b00010000
        row     0b00010000
        row     0b00000000
        row     0b00000000
        width_8

drops_lower:
        row     0b00010000
        row     0b00000000
        row     0b00000000
        row     0b01000000
        row     0b01000100
        row     0b00000100
        row     0b00000000
        row     0b00010000
        width_8

small_snore:
        row     0b00000000
        row     0b00000000
        row     0b00000000
        row     0b11110000
        row     0b00100000
        row     0b01000000
        row     0b11110000
        row     0b00000000
        width_8

big_snore:
        row     0b00111110
        row     0b00000100
        row     0b00001000
        row     0b00010000
        row     0b00111110
        row     0b00000000
        row     0b00000000
        row     0b00000000
        width_8

sun:
        row     0b00000000
        row     0b00010000
        row     0b01000100
        row     0b00111000
        row     0b10111010
        row     0b00111000
        row     0b01000100
        row     0b00010000
        width_8

moon:
        row     0b00000000
        row     0b00111000
        row     0b01110000
        row     0b11100000
        row     0b11100000
        row     0b11100010
        row     0b01111110
        row     0b00111100
        width_8

        .code
night_moon:
        row     0b11111111
        row     0b11000111
        row     0b10001111
        row     0b00011111
        row     0b00011111
        row     0b00011101
        row     0b10000001
        row     0b11000011
        width_8

night_small_snore:
        row     0b11111111
        row     0b11111111
        row     0b11111111
        row     0b00001111
        row     0b11011111
        row     0b10111111
        row     0b00001111
        row     0b11111111
        width_8

night_big_snore:
        row     0b11111111
        row     0b11000001
        row     0b11111011
        row     0b11110111
        row     0b11101111
        row     0b11000001
        row     0b11111111
        row     0b11111111
        width_8

night_eyes:
        row     0b11111111
        row     0b00111001
        row     0b00111001
        row     0b11111111
        row     0b11111111
        row     0b11111111
        row     0b11111111
        row     0b11111111
        width_8

bead_full:
        row     0b000000
        row     0b000000
        row     0b001110
        row     0b011111
        row     0b011111
        row     0b011111
        row     0b001110
        row     0b000000
        width_6

bead_empty:
        row     0b000000
        row     0b000000
        row     0b001110
        row     0b010001
        row     0b010001
        row     0b010001
        row     0b001110
        row     0b000000
        width_6

hopper:
        row     0b01101100
        row     0b00010000
        row     0b01111100
        row     0b10000010
        row     0b10101010
        row     0b10000010
        row     0b01111100
        row     0b01000100
        width_8

hopper_leaping:
        row     0b11000110
        row     0b00111000
        row     0b01111100
        row     0b10000010
        row     0b10101010
        row     0b10000010
        row     0b01111100
        row     0b10000010
        width_8

hopper_tripped:
        row     0b01000100
        row     0b01111100
        row     0b10000010
        row     0b10101010
        row     0b10000010
        row     0b01111100
        row     0b00010000
        row     0b01101100
        width_8

snail:
        row     0b00000000
        row     0b00000000
        row     0b10100000
        row     0b10101110
        row     0b01011001
        row     0b01010101
        row     0b01011111
        row     0b01111111
        width_8

mark_tall:
        row     0b110
        row     0b110
        row     0b110
        row     0b000
        row     0b000
        row     0b000
        row     0b000
        row     0b000
        width_3

mark_short:
        row     0b000
        row     0b000
        row     0b110
        row     0b000
        row     0b000
        row     0b000
        row     0b000
        row     0b000
        width_3
