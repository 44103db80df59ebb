# Each period must occur, and no shorter or longer one.
# The log ends in 00 to show that nothing more was logged.

name: programmable timer input 2 with reload 7 has a period of 7/256 s
rom: { as62: programmable-timer.s, define: [INPUT=2, RELOAD=7] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.02734375, 0.02734375]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.027343749]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.027343751, inf]"]
---
name: programmable timer input 3 with reload 40 has a period of 40/512 s
rom: { as62: programmable-timer.s, define: [INPUT=3, RELOAD=40] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.078125, 0.078125]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.078124999]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.078125001, inf]"]
---
name: programmable timer input 4 with reload 40 has a period of 40/1024 s
rom: { as62: programmable-timer.s, define: [INPUT=4, RELOAD=40] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.0390625, 0.0390625]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.039062499]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.039062501, inf]"]
---
name: programmable timer input 5 with reload 200 has a period of 200/2048 s
rom: { as62: programmable-timer.s, define: [INPUT=5, RELOAD=200] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.09765625, 0.09765625]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.097656249]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.097656251, inf]"]
---
name: programmable timer input 6 with reload 255 has a period of 255/4096 s
rom: { as62: programmable-timer.s, define: [INPUT=6, RELOAD=255] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.062255859375, 0.062255859375]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.062255858375]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.062255860375, inf]"]
---
name: programmable timer input 7 with reload 0 has a period of 256/8192 s
rom: { as62: programmable-timer.s, define: [INPUT=7, RELOAD=0] }
machine: e0c6s46
steps:
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: irq, wave: "0101", node: ".a.b" }
        edge: ["a~>b [0.03125, 0.03125]"]
      never:
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0, 0.031249999]"]
        - signal:
            - { name: irq, wave: "0101", node: ".a.b" }
          edge: ["a~>b [0.031250001, inf]"]
---
name: the programmable timer counts K03 directly
rom: { as62: programmable-timer.s, define: [INPUT=1, RELOAD=3] }
machine: e0c6s46
steps:
  - wait: 0.0503
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.0493
  - press: { keys: k03, hold: 0.001 }
  - wait: 0.1469
  - expect: { memory: { at: "data:0x100", equals: "03 C1 C1 00" } }
---
name: the programmable timer counts K03 through the debouncer, which passes 4 ms
rom: { as62: programmable-timer.s, define: [INPUT=0, RELOAD=3] }
machine: e0c6s46
steps:
  - wait: 0.0503
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.0463
  - press: { keys: k03, hold: 0.004 }
  - wait: 0.1439
  - expect: { memory: { at: "data:0x100", equals: "03 C1 C1 00" } }
---
name: the programmable timer counts K03 through the debouncer, which drops 1.9 ms
rom: { as62: programmable-timer.s, define: [INPUT=0, RELOAD=3] }
machine: e0c6s46
steps:
  - wait: 0.0503
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.0484
  - press: { keys: k03, hold: 0.0019 }
  - wait: 0.146
  - expect: { memory: { at: "data:0x100", equals: "03 00" } }
