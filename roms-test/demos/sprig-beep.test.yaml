name: Sprig beeps within 0.1 s of a key
rom: demo:pet
steps:
  - wait: 8
  - mark
  - press: a
  - wait: 0.63
  - press: a
  - wait: 0.71
  - press: a
  - wait: 0.5
  - expect:
      diagram:
        signal:
          - { name: k02, wave: "10x.", node: ".k" }
          - { name: buzzer, wave: "0..1", node: "...b" }
        edge: ["k~>b [0, 100ms]"]
        whenever: k
