# A hoverglean mission. It plans as it stands, but what did not come from your files is a guess: put in
# your own values before you fly. Values carry units, such as 120 m or 400 ft. Paths are relative to
# this file. docs/mission-file.md has every key.
format: 1

${site}

# The dock: where the vehicle takes off and lands. Without it, the planner proposes one at the edge.
${off}docks:
${off}  - ${dock}

sensors:
${sensors}
  # loss: 20 dB           # extra signal loss of a buried or boxed-in sensor; measure it

goal:
  sensors: ${share}# hear this share of the sensors
  confidence: 95 %        # on this share of flights

# The drone listens as it flies, and stops only where that pays. With hovering, it listens only at its stops.
listen: moving

radio:
${radio}
  packet: 24 B            # a position and one value
  antenna: dipole         # upright whips on the drone and the sensors; or beam, with a beamwidth
  # These three are on the cautious side for open fields. docs/mission-file.md says where they are from.
  path_loss_exponent: 2.6 # 2 to 2.6 over open fields, up to 3 among houses, more through trees
  shadowing: 5 dB         # how much the sensors differ, by where they stand: 2 to 5 dB
  nakagami_m: 1           # fading: 1 with no line of sight, more with a clear one

vehicle:
  speed: 10 m/s
  # endurance: 25 min     # on a full battery; without it, the battery is not checked

limits:
  ceiling: 120 m          # maximum height above the ground: check the law where you fly
  floor: 30 m             # minimum height: the plan knows of no trees or wires, so stay above the tallest
  reserve: 20 %           # of the endurance, left unused
