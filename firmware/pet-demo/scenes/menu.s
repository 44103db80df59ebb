; The keys on the home screen: A moves along the icons, B acts and C lets go.

#include "../sprig.inc"

; Choices, in the order of the icons
#define NO_CHOICE       0
#define FEED            1
#define LIGHT           2
#define PLAY            3
#define MEDICINE        4
#define WASH            5
#define STATUS          6
#define CHAT            7
#define CHOICES         8

#define MINUTES_TO_MUD  3               ; after a meal

        .code
press_at_home:
        play    click
        on_key  KEY_B,act
        on_key  KEY_A,next_choice
        put     menu_choice,NO_CHOICE
        ret
next_choice:
        ld      y,menu_choice
        add     my,1
        cp      my,CHOICES
        jp      nz,done
        ld      my,NO_CHOICE
done:   ret

act:    call    do_choice
        jp      update_call

do_choice:
        get     menu_choice
        when    NO_CHOICE,show_clock
        when    LIGHT,switch_light
        when    STATUS,show_meter
        test    is_asleep               ; the rest need it awake, with the light on
        jp      nz,not_now
        test    is_dark
        jp      nz,not_now
        when    MEDICINE,give_medicine
        when    WASH,wash
        test    is_sick                 ; and these need it well
        jp      nz,refuse
        when    FEED,feed
        when    PLAY,start_game
        play    song
        go_to   SONG

show_clock:
        go_to   CLOCK

show_meter:
        go_to   METER

switch_light:
        ld      y,is_dark
        xor     my,1
        ret

feed:   compare fullness,FULL
        jp      z,refuse
        call    raise
        test    mud_minutes
        jp      nz,serve
        ld      my,MINUTES_TO_MUD
serve:  play    munching
        go_to   MEAL

give_medicine:
        test    is_sick
        jp      z,refuse
        ld      my,0
        put     neglect_minutes,0
        go_to   DOSE

wash:   put     is_muddy,0
        play    rain
        go_to   BATH

refuse: call    not_now
        go_to   REFUSAL

not_now:
        play    grumble
        ret
