# An invented site of three loggers. Its key was made for the tests, and guards nothing.
listen: moving
docks: [{lat: 47.39700, lon: 8.54500}]
sensors:
  register: loggers.csv
  keys: test-only.key
  records:
    every: 20 s
    waiting: 10 min
    values:
      - {name: soil_moisture, unit: "%", resolution: 0.1}
      - {name: soil_temperature, unit: degC, resolution: 0.01}
goal: {sensors: 100 %}
radio:
  kind: lora
  region: EU868
  frequency: 869.525 MHz
  spreading_factor: 7
  power: 14 dBm
  path_loss_exponent: 2.7
  nakagami_m: 2
  antenna: dipole
  lowest_elevation: 15 deg
vehicle: {speed: 10 m/s}
limits: {floor: 12 m, ceiling: 20 m}
