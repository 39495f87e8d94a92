# Every equilibrium, stable or not, and the two folds.
model: budworm
sweep:
  U: {from: 1, to: 4, points: 61}
analysis: {kind: continuation, along: U}
