description: Susceptible x and infected y in a logistic population; the infected recover.
parameters: {mu: 0.2, gamma: 0.5}
initial: {x: 0.9, y: 0.01}
equations: |
  dx/dt = -x*y + mu*(x + y)*(1 - x - y) + gamma*y
  dy/dt = (x - gamma)*y
