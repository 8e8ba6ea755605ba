  # hoverglean has no LoRa region for ${place}, and does not guess one.
  # These four lines are a stand-in of about LoRa's reach, for simulation only. For a real radio,
  # find what your country allows, and replace them as docs/radios.md shows under Regions.
  kind: shannon
  bandwidth: 3 kHz
  power: -17 dBm
  noise: -125 dBm
