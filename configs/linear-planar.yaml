# With a22 = 0, the trace is a11 and the determinant is -a21.
model: linear-planar
sweep:
  a11: {from: -3, to: 3, step: 0.25}
  a21: {from: -1.9, to: 0.9, step: 0.2}
analysis: {kind: regime, lyapunov: true}
