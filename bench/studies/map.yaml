# The competition map from two starts, in each of which one species is rare.
model: competition
sweep:
  alpha12: {from: 0, to: 2, points: 200}
  alpha21: {from: 0, to: 2, points: 200}
analysis: {kind: regime, starts: [[1, 0.001], [0.001, 1]]}
