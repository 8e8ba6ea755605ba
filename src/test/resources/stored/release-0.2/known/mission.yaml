# An invented site: buried probes with whips, behind a barn. One probe is too weak to reach.
docks: [{lat: 47.39700, lon: 8.54500}]
keep_out:
  zones: [{lat: 47.39745, lon: 8.54530, radius: 12 m}]
  margin: 5 m
wind: {speed: 3 m/s, from: 240 deg}
sensors: {register: probes.csv, loss: 38 dB}
goal: {sensors: 80 %, confidence: 90 %}
radio:
  kind: lora
  region: EU868
  frequency: 869.525 MHz
  spreading_factor: 7
  packet: 24 B
  power: 14 dBm
  path_loss_exponent: 3.5
  nakagami_m: 2
  antenna: dipole
  lowest_elevation: 12 deg
  shadowing: 4 dB
vehicle: {speed: 10 m/s, airspeed: 15 m/s, endurance: 20 min}
limits: {floor: 12 m, ceiling: 20 m}
