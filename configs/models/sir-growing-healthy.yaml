description: Susceptible x and infected y, of whom only the healthy breed.
parameters: {mu: 0.2, gamma: 0.5}
initial: {x: 0.9, y: 0.01}
equations: |
  dx/dt = (mu*(1 - x) - y)*x
  dy/dt = (x - gamma)*y
