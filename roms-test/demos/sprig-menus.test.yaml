name: Sprig's menus follow their chart
# Built from source, for its symbols.
rom:
  as62:
    - ../../firmware/pet-demo/main.s
    - ../../firmware/pet-demo/variables.s
    - ../../firmware/pet-demo/time.s
    - ../../firmware/pet-demo/life.s
    - ../../firmware/pet-demo/system/interrupts.s
    - ../../firmware/pet-demo/system/screen.s
    - ../../firmware/pet-demo/system/sound.s
    - ../../firmware/pet-demo/system/random.s
    - ../../firmware/pet-demo/system/link.s
    - ../../firmware/pet-demo/scenes/scenes.s
    - ../../firmware/pet-demo/scenes/home.s
    - ../../firmware/pet-demo/scenes/menu.s
    - ../../firmware/pet-demo/scenes/shows.s
    - ../../firmware/pet-demo/scenes/visit.s
    - ../../firmware/pet-demo/scenes/meter.s
    - ../../firmware/pet-demo/scenes/clock.s
    - ../../firmware/pet-demo/scenes/game.s
    - ../../firmware/pet-demo/art/pet.s
    - ../../firmware/pet-demo/art/props.s
    - ../../firmware/pet-demo/art/text.s
    - ../../firmware/pet-demo/art/tunes.s
machine: sprig
# Its animations count quarters of a second, so they may end that much early.
chart: { file: sprig-menus.scxml, lag: 0.35, cover: true }
steps:
  - wait: 0.5
