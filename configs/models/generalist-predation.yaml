description: Logistic prey, scaled, under a constant predation rate rho; extinct from rho = 1.
parameters: {rho: 0.5}
initial: {u: 0.1}
equations: |
  du/dt = u*(1 - u) - rho*u
