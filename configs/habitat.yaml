# The critical patch size is where the growth rate crosses zero, at pi sqrt(d D/r).
model: habitat
sweep:
  D: [0.5, 1, 2]
  L: {from: 1, to: 10, step: 0.1}
analysis: {kind: persistence}
