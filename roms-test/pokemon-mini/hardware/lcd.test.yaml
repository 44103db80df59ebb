# Each picture is drawn from the dark dots in its name (18x9 is column 18, row 9), not taken from the emulator.
# Do not rewrite them with --update.

name: "LCD: data advances the column"
rom: { as88: lcd.s, define: [ADVANCE] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/95x56-94x63.png }
---
name: "LCD: the start line scrolls upwards and wraps"
rom: { as88: lcd.s, define: [START_LINE] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/18x63.png }
---
name: "LCD: rows flip"
rom: { as88: lcd.s, define: [FLIP_ROWS] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/18x54.png }
---
name: "LCD: reversed columns move only later writes"
rom: { as88: lcd.s, define: [REVERSE_COLUMNS] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/31x0-18x9.png }
---
name: "LCD: the column stops at 131"
rom: { as88: lcd.s, define: [LAST_COLUMN] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/1x0-0x1.png }
---
name: "LCD: display off is blank, even with all dots on"
rom: { as88: lcd.s, define: [DISPLAY_OFF] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/blank.png }
---
name: "LCD: the panel is blank without all its power circuits"
rom: { as88: lcd.s, define: [PART_POWERED] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/blank.png }
---
name: "LCD: the byte after AD is no command"
rom: { as88: lcd.s, define: [TWO_BYTE_COMMAND] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/18x9.png }
---
name: "LCD: the contrast may come through the data port"
rom: { as88: lcd.s, define: [CONTRAST_AS_DATA] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/0x0.png }
---
name: "LCD: reset keeps the RAM and homes the rest"
rom: { as88: lcd.s, define: [RESET_COMMAND] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/0x0-18x9.png }
---
name: "LCD: page 8 is off the glass"
rom: { as88: lcd.s, define: [PAGE_8] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/blank.png }
---
name: "LCD: the picture can be inverted without touching the RAM"
rom: { as88: lcd.s, define: [INVERTED] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/all-but-18x9.png }
---
name: "LCD: the picture can be all on without touching the RAM"
rom: { as88: lcd.s, define: [ALL_ON] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/all.png }
---
name: "LCD: the picture can go back to normal"
rom: { as88: lcd.s, define: [BACK_TO_NORMAL] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/18x9.png }
---
name: "LCD: the renderer's copy leaves the controller at page 7, column 96"
rom: { as88: lcd.s, define: [AFTER_COPY] }
steps:
  - until: { reaches: done }
  - wait: 0.1
  - expect: { screen: pictures/35x56.png }
---
name: "LCD: the first read after a move is stale, and reads advance the column"
rom: { as88: lcd.s, define: [READ_BACK] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS+1, equals: [0x11, 0x22] }
      registers: { iy: RESULTS+3 }
---
name: "LCD: in read-modify-write mode only writes advance, and its end restores the column"
rom: { as88: lcd.s, define: [MODIFY] }
steps:
  - until: { reaches: done }
  - expect:
      memory:
        - { at: RESULTS+1, equals: 0x11 }
        - { at: RESULTS+3, equals: 0x22 }
        - { at: RESULTS+5, equals: 0x33 }
---
name: "LCD: the status shows the column order and the display's state"
rom: { as88: lcd.s, define: [READ_STATUS] }
steps:
  - until: { reaches: done }
  - expect:
      memory: { at: RESULTS, equals: [0x60, 0x20, 0x00] }
      registers: { iy: RESULTS+3 }
