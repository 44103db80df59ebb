version: 1
id: pocket-frog
name: Pocket Frog
chip: e0c6s46
osc3Hz: 455000
buttons:
  - { name: hop, label: Hop, pin: k00, hostKeys: [ArrowUp, KeyZ] }
  - { name: reset, pin: reset }
link: p20
maskOptions: { resetKeys: 2, r42: inverted-buzzer }
matrix:
  - { columns: seg 0-7 15-8, rows: com 0-7 }
  - { at: [0, 8], columns: com 0-15, rows: seg 16-19 }
segments:
  - { name: hungry, from: [20, 0], box: [0, -5, 4, 4], icon: food }
  - { name: lamp, from: r00, box: [12, -5, 4, 4], path: M12 -1 L14 -5 L16 -1 Z }
digits:
  - name: lives
    box: [17, 0, 2, 4]
    strokes: { a: [21, 0], b: [21, 1], c: [21, 2], d: [21, 3], e: [21, 4], f: [21, 5], g: [21, 6] }
