# Each step is looked at in its middle. The eighth lasts, until the envelope starts again at 39/32 s.

name: the envelope narrows pitch 0 from 8 to 1 times 1/65536 s, a step each 1/16 s
rom: { as62: envelope.s, define: [TONE=0, RATE=0] }
machine: e0c6s46
steps:
  - wait: 0.0625
  - mark
  - wait: 0.002
  - expect:
      diagram:
        signal: &pulse [{ name: buzzer, wave: "010", node: ".ab" }]
        edge: ["a~>b [122.0us, 122.1us]"]
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [106.8us, 106.9us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [91.5us, 91.6us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [76.2us, 76.3us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [61.0us, 61.1us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [45.7us, 45.8us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [30.5us, 30.6us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [15.2us, 15.3us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [15.2us, 15.3us]"] } }
  - wait: 0.6855
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [122.0us, 122.1us]"] } }
---
name: the envelope narrows pitch 5 from 8 to 1 times 1/32768 s, a step each 1/8 s
rom: { as62: envelope.s, define: [TONE=5, RATE=1] }
machine: e0c6s46
steps:
  - wait: 0.09375
  - mark
  - wait: 0.002
  - expect:
      diagram:
        signal: &pulse [{ name: buzzer, wave: "010", node: ".ab" }]
        edge: ["a~>b [244.1us, 244.2us]"]
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [213.6us, 213.7us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [183.1us, 183.2us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [152.5us, 152.6us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [122.0us, 122.1us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [91.5us, 91.6us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [61.0us, 61.1us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [30.5us, 30.6us]"] } }
  - wait: 0.123
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [30.5us, 30.6us]"] } }
  - wait: 0.15425
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [244.1us, 244.2us]"] } }
---
name: the envelope narrows pitch 7 from 12 to 5 times 1/32768 s, a step each 1/16 s
rom: { as62: envelope.s, define: [TONE=7, RATE=0] }
machine: e0c6s46
steps:
  - wait: 0.0625
  - mark
  - wait: 0.002
  - expect:
      diagram:
        signal: &pulse [{ name: buzzer, wave: "010", node: ".ab" }]
        edge: ["a~>b [366.2us, 366.3us]"]
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [335.6us, 335.7us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [305.1us, 305.2us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [274.6us, 274.7us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [244.1us, 244.2us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [213.6us, 213.7us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [183.1us, 183.2us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [152.5us, 152.6us]"] } }
  - wait: 0.0605
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [152.5us, 152.6us]"] } }
  - wait: 0.6855
  - mark
  - wait: 0.002
  - expect: { diagram: { signal: *pulse, edge: ["a~>b [366.2us, 366.3us]"] } }
