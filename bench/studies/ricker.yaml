model: ricker
sweep:
  r: {from: 1.5, to: 3.5, points: 1024}
analysis: {kind: integrate, t_end: 1000}
