description: Fisher's equation with powers; above p = 1 the rare do not grow, and the front is pushed.
parameters:
  r: 1
  D: 1
  alpha: 1  # the strength of crowding
  p: 2      # the power of growth
  q: 1      # the power of crowding
  L: 100
space:
  x: {from: 0, to: L, cells: 500}
  boundary: neumann
initial: {u: alpha^(-1/q)*step(L/10 - x)}
equations: |
  du/dt = D*laplacian(u) + r*u^p*(1 - alpha*u^q)
