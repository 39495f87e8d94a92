description: Exponential growth at rate r, with immigration m.
parameters: {r: 0.1, m: 0}
initial: {N: 1}
equations: |
  dN/dt = r*N + m
