# Where does the wake begin to oscillate?
model: rabies-births
sweep:
  lambda: [0.25, 0.5, 0.75]
  k: {from: 0.1, to: 10, points: 11, scale: log}
analysis: {kind: front, of: j}
