# The two folds of the outbreak, and the cusp where they meet and the hysteresis ends.
model: budworm
sweep:
  U: {from: 1, to: 4, points: 31}
  beta: {from: 0.1, to: 0.6, points: 11}
analysis: {kind: continuation, along: [U, beta]}
