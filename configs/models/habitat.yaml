description: Logistic growth with dispersal in a patch whose surroundings are lethal.
parameters:
  r: 1
  K: 1
  D: 1
  L: 5  # the side of the patch
  d: 1  # 1 for a strip, 2 for a square, 3 for a cube
space:
  dimensions: d
  x: {from: 0, to: L}
  y: {from: 0, to: L}
  z: {from: 0, to: L}
  boundary: dirichlet
initial: {u: 0.01*K}
equations: |
  du/dt = D*laplacian(u) + r*u*(1 - u/K)
