description: Any number of species, with growth rates a and the interaction matrix B.
parameters:
  a: [1, 0.8, 0.6]
  B: [[-1, -0.3, -0.2], [-0.2, -1, -0.3], [-0.1, -0.2, -1]]
initial: {x: 0.1}
equations: |
  dx[i]/dt = x[i]*(a[i] + sum(j, B[i,j]*x[j]))
