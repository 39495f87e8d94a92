description: Prey x and predator y on closed orbits, both fished with effort E.
parameters: {a: 4, b: 2, c: 3, d: 3, alpha: 1, beta: 1, E: 0}
initial: {x: 0.2, y: 2}
equations: |
  dx/dt = x*(a - b*y - alpha*E)
  dy/dt = y*(-c + d*x - beta*E)
  H = d*x - (c + beta*E)*log(x) + b*y - (a - alpha*E)*log(y)  # conserved
outputs: [H]
