# A remote site: 20 soil probes on an invented farm log a record every hour, and a drone downloads
# their records once a week. `hoverglean demo site` flies it. docs/mission-file.md has every key.
docks:
  - {lat: -34.61060, lon: 146.40290}   # the take-off point
sensors:
  register: probes.csv    # the sensor list: id, name and position
  keys: site.key          # hoverglean keys makes this secret file; simulated sensors need none
  records:
    every: 1 h
    waiting: 7 d          # how much of each log to plan for on the first visit
    values:
      - {name: soil_moisture, unit: "%", resolution: 0.1}
      - {name: soil_temperature, unit: degC, resolution: 0.1}
goal:
  sensors: 100 %          # download every sensor's whole log
  confidence: 95 %        # on this share of flights
listen: moving            # listen on the way, and stop only where that is quicker
radio:
  kind: lora
  region: AU915
  spreading_factor: 7
  bandwidth: 500 kHz
  power: 14 dBm
  antenna: dipole         # upright whip antennas on the drone and the sensors
  path_loss_exponent: 2.6
  shadowing: 5 dB
vehicle:
  speed: 12 m/s
  endurance: 30 min
limits:
  ceiling: 120 m
  floor: 30 m             # above the tallest tree or wire
