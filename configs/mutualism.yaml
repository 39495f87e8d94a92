# Stable while the product of the alphas is below 1.
model: mutualism
sweep:
  alpha12: {from: 0.05, to: 2, step: 0.0125}
  alpha21: {from: 0.05, to: 2, step: 0.0125}
analysis: {kind: regime}
