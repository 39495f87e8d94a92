# Seedlings, juveniles and adults. Only the adults' entry in the first row is reproduction.
model: stage-matrix
sweep:
  A_3_3: {from: 0, to: 0.95, step: 0.05}
analysis: {kind: matrix, births: A_1_3}
