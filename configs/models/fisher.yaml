description: Logistic growth with dispersal, whose front moves at 2 sqrt(r D).
parameters:
  r: 1    # the growth rate
  K: 1    # the carrying capacity
  D: 1    # the diffusion coefficient
  L: 100  # the length of the habitat, which front does not use
space:
  x: {from: 0, to: L, cells: 500}
  boundary: neumann
initial: {u: K*step(L/10 - x)}
equations: |
  du/dt = D*laplacian(u) + r*u*(1 - u/K)
