# The infection persists while gamma is below 1.
model: sir-growing-healthy
sweep:
  gamma: {from: 0.1, to: 1.5, step: 0.1}
analysis: {kind: regime, lyapunov: true}
