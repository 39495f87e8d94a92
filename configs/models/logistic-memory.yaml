description: Logistic growth that is held back by a memory of past numbers.
parameters:
  r: 1
  tau: 1
  gamma: 0
  eta: 1
  peaked: 1  # 1 for a memory that is strongest after tau, and 0 for one that only fades
initial: {N: 0.5}
equations: |
  M = if(peaked, peaking(N, tau), fading(N, tau))
  dN/dt = r*N*(1 - gamma*N - eta*M)
outputs: [M]
