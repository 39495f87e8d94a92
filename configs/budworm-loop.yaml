# One hysteresis loop. The jumps are located between the 26 values of U.
model: budworm
sweep:
  U: {from: 1.5, to: 4, points: 26}
analysis: {kind: hysteresis, along: U}
