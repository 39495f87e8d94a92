description: Logistic growth in which the whole rate is delayed.
parameters: {A: 1, tau: 1}
initial: {x: 0.9}
equations: |
  dx/dt = A*x(t - tau)*(1 - x(t - tau))
