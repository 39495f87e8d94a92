model:
  parameters: {r: 3}
  initial: {x: 0.3}
  equations: x(t+1) = r*x*(1 - x)
sweep:
  r: {from: 2.5, to: 4, points: 1024}
analysis: {kind: integrate, t_end: 1000}
