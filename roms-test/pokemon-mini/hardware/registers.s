; Finds which bits the I/O registers keep.

#include "frame.inc"

KEPT = 0x1900

; Writes zeros and then ones, and stores what reads back at KEPT + register.
#macro try register
        ld   [br:register], #0
        ld   [br:register], #0xff
        ld   a, [br:register]
        ld   [KEPT + register], a
#endm

begin:
        try  0x00
        try  0x01
        try  0x02
        try  0x08
        try  0x10
        try  0x18
        try  0x19
        try  0x1b
        try  0x1d
        try  0x20
        try  0x22
        try  0x23
        try  0x24
        try  0x26
        try  0x30
        try  0x31
        try  0x34
        try  0x3d
        try  0x48
        try  0x40
        try  0x44
        try  0x45
        try  0x46
        try  0x47
        try  0x50
        try  0x51
        try  0x53
        try  0x54
        try  0x55
        try  0x60
        try  0x62
        try  0x70
        try  0x71
        try  0x80
        try  0x81
        try  0x82
        try  0x84
        try  0x85
        try  0x86
        try  0x87
        try  0x89
        try  0x8b
        try  0xf7
done:   jrs  done
