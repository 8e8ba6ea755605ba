  keys: site.key          # hoverglean keys makes this secret file; simulated loggers need none
  records:
    every: 1 h            # how often a logger measures
    waiting: 7 d          # how much to expect on a first visit
    values:               # what it measures; a finer resolution takes longer to transmit
      - {name: soil_moisture, unit: "%", resolution: 0.1}
      - {name: soil_temperature, unit: degC, resolution: 0.1}
