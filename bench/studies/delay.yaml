model: hutchinson
sweep:
  r: {from: 0.5, to: 2, points: 16}
  tau: {from: 0.5, to: 1.5, points: 8}
analysis: {kind: integrate, t_end: 50}
solver: {rtol: 1e-6, atol: 1e-12}
