description: An infection that passes between infected males x and females y.
parameters: {am: 0.002, af: 0.003, bm: 0.5, bf: 0.4, Nm: 1000, Nf: 800}
initial: {x: 10, y: 0}
equations: |
  dx/dt = am*(Nm - x)*y - bm*x
  dy/dt = af*(Nf - y)*x - bf*y
