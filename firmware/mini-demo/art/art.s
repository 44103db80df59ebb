; Every picture is assembled twice, once for each plane of grey. The names are indices, the same in both.

TILE_BYTES = 8
SPRITE_PICTURE_BYTES = 64

; Names the picture that follows, the first time round.
#macro tile_name name
#ifndef SECOND_PLANE
name = ($ - tiles_0) / TILE_BYTES
#endif
#endm

#macro sprite_name name
#ifndef SECOND_PLANE
name = ($ - sprites_0) / SPRITE_PICTURE_BYTES
#endif
#endm

        .plane 0
        .align SPRITE_PICTURE_BYTES
sprites_0:
#include "sprites.inc"
tiles_0:
#include "cave.inc"
#include "font.inc"
#include "banners.inc"

#define SECOND_PLANE
        .plane 1
        .align SPRITE_PICTURE_BYTES
sprites_1:
#include "sprites.inc"
tiles_1:
#include "cave.inc"
#include "font.inc"
#include "banners.inc"
