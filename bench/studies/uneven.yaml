# W2's equations at speeds, and so at costs, that differ a hundredfold.
model:
  parameters: {K: 3, speed: 1}
  initial: {x: 0.5, y: 0.3}
  equations: |
    eaten = x*y/(1 + x)
    x' = speed*(x*(1 - x/K) - eaten)
    y' = speed*(0.6*eaten - 0.2*y)
sweep: {K: {from: 2.5, to: 4, points: 128}, speed: {from: 1, to: 100, points: 32, scale: log}}
analysis: {kind: integrate, t_end: 10}
