# Stable while the product of the alphas is below 1.
model: mutualism
sweep:
  alpha12: {from: 0.05, to: 2, step: 0.05}
  alpha21: {from: 0.05, to: 2, step: 0.05}
analysis: {kind: regime}
