# An invented site of LoRaWAN sensors. Their keys were made up for the tests, and guard nothing.
docks: [{lat: 47.39700, lon: 8.54500}]
sensors: {register: sensors.csv, keys: test-only-keys.csv, records: {waiting: 1 h}}
goal: {sensors: 100 %, confidence: 80 %}
radio: {kind: lorawan, region: EU868, path_loss_exponent: 2.7, antenna: dipole}
vehicle: {speed: 12 m/s, endurance: 30 min}
limits: {floor: 12 m, ceiling: 20 m}
