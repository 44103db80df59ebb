# The log ends in 00 to show that nothing more was logged.

# The picture is drawn from the two dark dots in its name, not taken from the emulator.
name: the E0C6S46 has no display memory beyond SEG 39
rom: { as62: lcd.s }
machine: e0c6s46
steps:
  - wait: 0.45
  - expect:
      screen: lcd-0x0-39x7.png
      memory: { at: "data:0x100", equals: "0 00" }
---
name: the LCD refreshes at 32 Hz
rom: { as62: lcd.s }
machine: e0c6s46
steps:
  - wait: 0.49
  # 31 edges, each 1/64 s after the last.
  - expect:
      order:
        events: { e: lcd-refresh changes }
        allows: e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e; e
        complete: true
      diagram:
        signal:
          - { name: lcd-refresh, wave: "===", node: ".ab" }
        edge: ["a~>b [0.015625, 0.015625]"]
      never:
        - signal:
            - { name: lcd-refresh, wave: "===", node: ".ab" }
          edge: ["a~>b [0, 0.015624999]"]
        - signal:
            - { name: lcd-refresh, wave: "===", node: ".ab" }
          edge: ["a~>b [0.015625001, inf]"]
