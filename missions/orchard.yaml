# A soil-moisture map of an invented L-shaped orchard, to a mean squared error of 1.
field:
  boundary: orchard.geojson
sensors:
  count: 900
goal:
  mse: 1
  covariance: {variance: 4, range: 60 m, smoothness: 0.5}
radio:
  kind: shannon
  power: -25 dBm
  noise: -80 dBm
  bandwidth: 200 kHz
  packet: 2000 B
  path_loss_exponent: 3
  nakagami_m: 2
  beamwidth: 80 deg
vehicle:
  speed: 7 m/s
  endurance: 22 min
limits:
  floor: 15 m
