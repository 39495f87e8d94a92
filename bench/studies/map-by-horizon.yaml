# The same map and starts, by integrating every point to one horizon.
model:
  parameters: {alpha12: 0.5, alpha21: 0.5, start: 1}
  initial: {N1: "if(start == 1, 1, 0.001)", N2: "if(start == 1, 0.001, 1)"}
  equations: |
    dN1/dt = N1*(1 - (N1 + alpha12*N2))
    dN2/dt = N2*(1 - (N2 + alpha21*N1))
sweep:
  alpha12: {from: 0, to: 2, points: 200}
  alpha21: {from: 0, to: 2, points: 200}
  start: [1, 2]
analysis: {kind: integrate, t_end: 1000}
