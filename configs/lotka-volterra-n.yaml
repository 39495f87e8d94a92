# Three competitors, as the second harms the first more and more.
model: lotka-volterra-n
sweep:
  B[1,2]: {from: 0, to: -2, points: 41}
analysis: {kind: integrate, t_end: 500}
