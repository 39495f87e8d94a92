description: Any projection matrix, as a list of rows or a CSV file.
parameters:
  A: [[0.1, 0, 4], [0.3, 0.5, 0], [0, 0.2, 0.8]]
initial: {n: 10}
equations: |
  n[i](t+1) = sum(j, A[i,j]*n[j])
  total = sum(j, n[j])
outputs: [total]
