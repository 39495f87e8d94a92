# W1's equations, with a method and tolerance of the solver's own.
model:
  parameters: {sigma: 10, rho: 28, b: 8/3}
  initial: {x: 10, y: 10, z: 10}
  equations: |
    x' = sigma*(y - x)
    y' = x*(rho - z) - y
    z' = x*y - b*z
sweep: {rho: {from: 0, to: 21, points: 4096}}
analysis: {kind: integrate, t_end: 10}
