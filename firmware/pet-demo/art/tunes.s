; The tunes and beeps.

#include "../globals.inc"
#include "../system/notes.inc"

        .code
click:
        note    C8,1
        end_tune

peep:
        note    F7,1
        note    C8,1
        end_tune

hop:
        note    C7,1
        note    F7,1
        note    AFLAT7,1
        end_tune

grumble:
        note    F6,2
        note    REST,1
        note    D6,4
        end_tune

call_tune:
        note    C8,2
        note    REST,1
        note    C8,2
        note    REST,4
        note    C8,2
        note    REST,1
        note    C8,2
        end_tune

cheer_tune:
        note    C7,2
        note    D7,2
        note    F7,2
        note    REST,1
        note    D7,1
        note    F7,4
        end_tune

ready_tune:
        note    F6,2
        note    REST,2
        note    F6,2
        note    REST,2
        note    F7,4
        end_tune

losing_tune:
        note    C7,3
        note    AFLAT6,3
        note    F6,3
        note    D6,6
        end_tune

munching:
        note    REST,11
        note    D6,1
        note    F6,1
        note    REST,14
        note    D6,1
        note    F6,1
        note    REST,14
        note    D6,1
        note    F6,1
        end_tune

rain:
        note    C8,1
        note    REST,3
        note    F7,1
        note    REST,5
        note    AFLAT7,1
        note    REST,3
        note    D7,1
        note    REST,5
        note    C8,1
        note    REST,3
        note    F7,1
        note    REST,5
        note    AFLAT7,1
        end_tune

song:
        note    F6,3
        note    AFLAT6,3
        note    C7,5
        note    REST,1
        note    C7,3
        note    D7,3
        note    C7,5
        note    REST,1
        note    F7,3
        note    D7,3
        note    C7,3
        note    AFLAT6,3
        note    F6,6
        end_tune

lullaby:
        note    F7,6
        note    D7,6
        note    C7,6
        note    REST,2
        note    AFLAT6,6
        note    F6,12
        end_tune

morning_tune:
        note    F6,2
        note    C7,2
        note    F7,2
        note    REST,2
        note    F7,2
        note    C8,6
        end_tune

bloom_tune:
        note    F6,2
        note    AFLAT6,2
        note    C7,2
        note    D7,2
        note    F7,2
        note    AFLAT7,2
        note    C8,4
        note    REST,1
        note    F7,2
        note    C8,8
        end_tune
