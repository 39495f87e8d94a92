description: Rabies among foxes that breed, so that the disease stays behind the wave.
parameters:
  lambda: 0.5  # the density of foxes that sustains the disease
  k: 1         # the pace of the disease against that of births
  L: 200
space:
  x: {from: 0, to: L, cells: 800}
  boundary: neumann
initial: {s: 1, j: 0.01*step(L/20 - x)}
equations: |
  ds/dt = s*(1 - s - j)
  dj/dt = laplacian(j) + k*(s - lambda)*j
