# Shop-bought LoRaWAN sensors: eight thermometers in an invented vineyard, whose logs a drone downloads
# once a week. docs/lorawan.md is the guide.
docks:
  - {lat: 44.54930, lon: 4.28490}   # the take-off point
sensors:
  register: lorawan-sensors.csv   # the sensor list: DevEUI, name, position, model, time between uplinks
  keys: keys.csv          # your own file of dev_eui, join_eui and app_key; simulated sensors need none
  records:
    waiting: 7 d          # how much of each log to plan for on the first visit
goal:
  sensors: 85 %           # download the whole logs of seven of the eight, or more
radio:
  kind: lorawan
  region: EU868
  spreading_factor: 7
  antenna: dipole         # upright whip antennas on the drone and the sensors
  path_loss_exponent: 2.6
  shadowing: 5 dB
vehicle:
  speed: 10 m/s
  endurance: 40 min       # the drone waits for each sensor's next uplink, so it needs a long battery
limits:
  ceiling: 120 m
  floor: 30 m             # above the tallest tree or wire
