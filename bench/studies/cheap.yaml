model: logistic
sweep:
  K: {from: 1, to: 10, points: 1000}
  r: {from: 0.001, to: 1, step: 0.001}
analysis: {kind: integrate, t_end: 1}
solver: {method: rk4, dt: 0.01}
