# The mission as it was flown, with what the flight has shown. A measured value is set to the
# end of its 95 % interval that asks more of the flight.
#
# sensors.count: cannot tell. The register gives it.
# radio.path_loss_exponent: cannot tell. Fewer than 5 sensors gave a signal strength.
# vehicle.stop_time: cannot tell. Fewer than 3 hovers led straight to the next.
# vehicle.endurance: cannot tell. The battery's gauge fell by less than 10 %, or gave nothing.
# sensors.register: learned_loss and learned_spread are new for 4 sensors.
format: 1
field:
  boundary: next-mission.geojson
docks:
  - lat: 47.397
    lon: 8.545
sensors:
  register: next-mission.csv
  loss: 38 dB
goal:
  sensors: 80 %
  confidence: 90 %
radio:
  kind: lora
  power: 14 dBm
  noise: -117 dBm
  bandwidth: 125000 Hz
  packet: 192 bit
  path_loss_exponent: 3.5
  nakagami_m: 2
  antenna: dipole
  lowest_elevation: 12 deg
  shadowing: 4 dB
  network: 1
  region: EU868
  frequency: 869525000 Hz
  spreading_factor: 7
  coding_rate: 4/5
  capture: 6 dB
  clock_drift: 40 ppm
  wake_up: 0 s
vehicle:
  - speed: 10 m/s
    acceleration: 2.5 m/s2
    deceleration: 2.5 m/s2
    swap_time: 120 s
    dock: 1
    airspeed: 15 m/s
    endurance: 1200 s
limits:
  ceiling: 20 m
  floor: 12 m
  reserve: 20 %
  separation: 10 m
keep_out:
  margin: 5 m
  zones: [{type: Polygon, coordinates: [[[8.545459, 47.3974947], [8.5453658, 47.3975579], [8.5452342, 47.3975579], [8.545141, 47.3974947], [8.545141, 47.3974053], [8.5452342, 47.3973421], [8.5453658, 47.3973421], [8.545459, 47.3974053], [8.545459, 47.3974947]]]}]
wind:
  speed: 3 m/s
  from: 240 deg
