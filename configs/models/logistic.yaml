description: Growth at rate r up to a carrying capacity K.
parameters: {r: 1, K: 10}
initial: {N: 0.01*K}
equations: |
  dN/dt = r*N*(1 - N/K)
