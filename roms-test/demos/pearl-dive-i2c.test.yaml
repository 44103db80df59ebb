name: Pearl Dive saves its high score over I2C, in standard mode
rom: { as88: ../../firmware/mini-demo/main.s }
steps:
  - wait: 1
  - mark
  # Left to itself, the submarine scores a little and sinks.
  - press: a
  - until: { memory: { at: "eeprom:0", equals: "47 42 4D 4E" }, within: 60 }
  - wait: 1

  # Every start is held for 4 us, and the chip acknowledges the byte that follows it.
  - expect:
      diagram:
        signal:
          - { name: scl, wave: "1.0101010101010101010", node: ".sc................kl" }
          - { name: sda, wave: "10x................0x", node: ".d" }
        edge: ["d~>c [4, inf]", "k~>l [4, inf]"]
        unit: us
        whenever: [s, d]

  # No stop comes less than 4 us after its clock.
  - expect:
      never:
        signal:
          - { name: scl, wave: "01.", node: ".a" }
          - { name: sda, wave: "0.1", node: "..b" }
        edge: ["a~>b [0, 3.9us]"]

  # Whole bytes only, and the bus is left free. A start or a stop uses a rise of the clock too.
  - expect:
      order:
        events:
          start: sda falls while scl is 1
          stop: sda rises while scl is 1
          c: scl rises
        allows: "{ start; {{c;c;c;c;c;c;c;c;c}; c; start}; {c;c;c;c;c;c;c;c;c}; c; stop }"
        complete: true
