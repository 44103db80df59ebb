; Pulls the contact line low whenever it has seen the other unit do so, or K00 is down, and logs the time.
        .org    0x100
        ld      a,0xf
        ld      yp,a
watch:  ld      y,0x76                  ; the watchdog
        ld      my,1
        ld      y,0x40                  ; K00
        fan     my,1
        jp      z,pull
        ld      y,0x62                  ; P20
        fan     my,1
        jp      nz,watch
low:    inc     m0
        fan     my,1
        jp      z,low
pull:   ld      y,0x20                  ; the clock timer
        add     mx,my
        inc     x
        ld      y,0x7d                  ; P2 drives its latch, which holds 0
        ld      my,0b0100
        ld      a,m0
        or      a,8
hold:   add     a,0xf
        jp      nz,hold
        ld      my,0
        jp      watch
