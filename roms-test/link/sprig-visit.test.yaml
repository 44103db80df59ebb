# The scene is in M3: 0 is home, 12 the song and 13 the visit.
name: a Sprig that sings gets a visit, in Digimon packets
rom: demo:pet
link: demo:pet
steps:
  - wait: 6
  - mark
  # The speech bubble is the seventh icon.
  - press: a
  - press: a
  - press: a
  - press: a
  - press: a
  - press: a
  - press: a
  - press: b
  - until: { memory: { at: 3, equals: 12 }, within: 1 }
  - { on: second, expect: { memory: { at: 3, equals: 0 } } }
  - until: { memory: { at: 3, equals: 13 }, within: 2 }
  - { on: second, until: { memory: { at: 3, equals: 13 }, within: 1 } }
  - expect: { diagram: sprig-packet.yaml }
  - { on: second, expect: { diagram: sprig-packet.yaml } }

  # A Digimon's partner waits 100 ms for the answer.
  - on: second
    expect:
      diagram:
        signal:
          - { name: link-in, wave: "01.", node: ".a" }
          - { name: link-out, wave: "1.0", node: "..b" }
        edge: ["a~>b [0, 100ms]"]

  # They take turns.
  - expect:
      never:
        - signal: [{ name: link-in, wave: "0." }, { name: link-out, wave: "10" }]
        - signal: [{ name: link-in, wave: "10" }, { name: link-out, wave: "0." }]

  - until: { memory: { at: 3, equals: 0 }, within: 6 }
  - { on: second, until: { memory: { at: 3, equals: 0 }, within: 1 } }
