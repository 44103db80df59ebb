; Start-up code and macros. A test ROM follows on at MAIN, and leaves a log of nibbles from 0x100 up.
; X stays in the I/O page, Y points at the end of the log, and the stack lies below it.

#define TIMER_FACTORS     0x00
#define STOPWATCH_FACTORS 0x01
#define PT_FACTOR         0x02
#define SERIAL_FACTOR     0x03
#define K0_FACTOR         0x04
#define K1_FACTOR         0x05
#define TIMER_MASK        0x10
#define STOPWATCH_MASK    0x11
#define PT_MASK           0x12
#define SERIAL_MASK       0x13
#define K0_MASK           0x14
#define K1_MASK           0x15
#define TIMER             0x20
#define STOPWATCH         0x22
#define PT_COUNT          0x24
#define PT_RELOAD         0x26
#define SERIAL_DATA       0x30
#define K0_LEVELS         0x40
#define K0_RESTING        0x41
#define K1_LEVELS         0x42
#define R_PORTS           0x50
#define R4_PORT           0x54
#define P_PORTS           0x60
#define OSCILLATORS       0x70
#define LCD_CONTROL       0x71
#define CONTRAST          0x72
#define SUPPLY_CHECK      0x73
#define BUZZER_TONE       0x74
#define BUZZER_CONTROL    0x75
#define TIMER_RESETS      0x76
#define STOPWATCH_CONTROL 0x77
#define PT_CONTROL        0x78
#define PT_SELECT         0x79
#define SERIAL_CONTROL    0x7a
#define R_DRIVEN          0x7b
#define P_DIRECTIONS      0x7d
#define P_PULL_UPS_OFF    0x7e

#macro  put port, nibble
        ld    x,port
        ld    mx,nibble
#endm

#macro  put_byte port, byte
        ld    x,port
        lbpx  mx,byte
#endm

#macro  log port
        ld    x,port
        ldpy  my,mx
#endm

; The high nibble first, so that the log reads as a number.
#macro  log_byte port
        log   port+1
        log   port
#endm

; Waits for the clock timer's next 1 to 15 falls at 32 Hz.
#macro  wait falls
        ld    a,falls
        call  WAIT_FALLS
#endm

        .org  0x100
        jp    START
        nop5
        ld    b,0x2
        jp    INTERRUPT
        ld    b,0x4
        jp    INTERRUPT
        ld    b,0x6
        jp    INTERRUPT
        ld    b,0x8
        jp    INTERRUPT
        ld    b,0xa
        jp    INTERRUPT
        ld    b,0xc

; Logs the vector and then the factors of its source, which clears them.
INTERRUPT:
        ldpy  my,b
        ld    x,TIMER_FACTORS
        cp    b,0x4
        jp    c,ACKNOWLEDGE
        ld    x,STOPWATCH_FACTORS
        jp    z,ACKNOWLEDGE
        ld    x,K0_FACTOR
        cp    b,0x8
        jp    c,ACKNOWLEDGE
        ld    x,K1_FACTOR
        jp    z,ACKNOWLEDGE
        ld    x,SERIAL_FACTOR
        cp    b,0xa
        jp    z,ACKNOWLEDGE
        ld    x,PT_FACTOR
ACKNOWLEDGE:
        ldpy  my,mx
        ei
        ret

WAIT_FALLS:
        put   TIMER_RESETS,1
        ld    x,TIMER_FACTORS
POLL:   fan   mx,1
        jp    z,POLL
        add   a,0xf
        jp    nz,POLL
        ret

; Takes interrupts for ever.
IDLE:   ei
        halt
        put   TIMER_RESETS,1
        jp    IDLE

; Keeps the watchdog quiet for ever.
DONE:   di
        wait  1
        jp    DONE

START:  ld    a,0
        ld    sph,a
        ld    spl,a
        ld    y,0
        ld    a,1
        ld    yp,a
        ld    a,0xf
        ld    xp,a
MAIN:
