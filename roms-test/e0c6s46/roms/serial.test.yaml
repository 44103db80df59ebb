# A CPU clock is 1/32,768 s, and K is 0x4b. The log ends in 00 to show that nothing more was logged.

name: as master with SCS 1, the serial port sends a bit every 4 CPU clocks
rom: { as62: serial.s, define: [MODE=1] }
machine: e0c6s46
steps:
  - wait: 0.1
  - expect:
      memory: { at: "data:0x100", equals: "0 A1 FF 00" }
      serial: { equals: K }
      signals: { sclk: 1 }
      order:
        events: { e: sclk falls }
        allows: e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: sclk, wave: "1010101010101010", node: ".a.b.c.d.e.f.g.h" }
        edge:
          - "a~>b [0.0001220703125, 0.0001220703125]"
          - "b~>c [0.0001220703125, 0.0001220703125]"
          - "c~>d [0.0001220703125, 0.0001220703125]"
          - "d~>e [0.0001220703125, 0.0001220703125]"
          - "e~>f [0.0001220703125, 0.0001220703125]"
          - "f~>g [0.0001220703125, 0.0001220703125]"
          - "g~>h [0.0001220703125, 0.0001220703125]"
---
name: as master with SCS 2, the serial port sends a bit every 2 CPU clocks
rom: { as62: serial.s, define: [MODE=2] }
machine: e0c6s46
steps:
  - wait: 0.1
  - expect:
      memory: { at: "data:0x100", equals: "0 A1 FF 00" }
      serial: { equals: K }
      signals: { sclk: 1 }
      order:
        events: { e: sclk falls }
        allows: e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: sclk, wave: "1010101010101010", node: ".a.b.c.d.e.f.g.h" }
        edge:
          - "a~>b [0.00006103515625, 0.00006103515625]"
          - "b~>c [0.00006103515625, 0.00006103515625]"
          - "c~>d [0.00006103515625, 0.00006103515625]"
          - "d~>e [0.00006103515625, 0.00006103515625]"
          - "e~>f [0.00006103515625, 0.00006103515625]"
          - "f~>g [0.00006103515625, 0.00006103515625]"
          - "g~>h [0.00006103515625, 0.00006103515625]"
---
name: as master with SCS 3, the serial port sends a bit every 1 CPU clock
rom: { as62: serial.s, define: [MODE=3] }
machine: e0c6s46
steps:
  - wait: 0.1
  - expect:
      memory: { at: "data:0x100", equals: "0 A1 FF 00" }
      serial: { equals: K }
      signals: { sclk: 1 }
      order:
        events: { e: sclk falls }
        allows: e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: sclk, wave: "1010101010101010", node: ".a.b.c.d.e.f.g.h" }
        edge:
          - "a~>b [0.000030517578125, 0.000030517578125]"
          - "b~>c [0.000030517578125, 0.000030517578125]"
          - "c~>d [0.000030517578125, 0.000030517578125]"
          - "d~>e [0.000030517578125, 0.000030517578125]"
          - "e~>f [0.000030517578125, 0.000030517578125]"
          - "f~>g [0.000030517578125, 0.000030517578125]"
          - "g~>h [0.000030517578125, 0.000030517578125]"
