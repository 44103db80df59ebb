# Bs0Dd/Psion-ROM at 399776b3, Series5mxPRO/BootLoader/
# The splash and the prompt are those of WindEmu, corrected to the data sheet.
name: "5mx Pro boot loader 1.09"
rom: { sha1: cd65a0dd904954759cf900b67f4e4edf59496c0a }
steps:
  - wait: 1
  - expect: { screen: 868e522b02ea1551a1b88c5da0d77b99cd183687 }
  - wait: 5
  - expect: { screen: 54d315caa66f99f954e1412ee2dca3a36dddcffc }
---
name: "5mx Pro boot loader 1.08"
rom: { sha1: 689dcaf69acdd2caead2d8d6c1f239a7444fdbf0 }
steps:
  - wait: 1
  - expect: { screen: 868e522b02ea1551a1b88c5da0d77b99cd183687 }
  - wait: 5
  - expect: { screen: 54d315caa66f99f954e1412ee2dca3a36dddcffc }
