description: An epidemic that travels through a dispersing host.
parameters:
  alpha: 1   # transmission
  beta: 0.5  # removal
  n0: 1      # the density of hosts ahead
  D1: 1      # dispersal of the susceptible
  D2: 1      # and of the infected
  L: 200
space:
  x: {from: 0, to: L, cells: 800}
  boundary: neumann
initial: {S: n0, I: 0.01*n0*step(L/20 - x)}
equations: |
  dS/dt = D1*laplacian(S) - alpha*S*I
  dI/dt = D2*laplacian(I) + alpha*S*I - beta*I
