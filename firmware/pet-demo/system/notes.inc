; The buzzer's eight pitches, by the nearest note.
#define C8              0
#define AFLAT7          1
#define F7              2
#define D7              3
#define C7              4
#define AFLAT6          5
#define F6              6
#define D6              7
#define REST            8

; A step is a sixteenth of a second.
#macro note pitch, steps
        lbpx    mx,steps*16+pitch
#endm

#macro end_tune
        retd    0
#endm
