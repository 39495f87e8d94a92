# Lotka-Volterra with a dense matrix, for any number n of species.
model:
  parameters:
    n: 8
    a: {size: n, rule: 1 + 0.01*i}
    B: {size: [n, n], rule: "if(i == j, -1, 0.3*sin(7*i + j*j)/n)"}
  initial: {x: 0.1}
  equations: |
    dx[i]/dt = x[i]*(a[i] + sum(j, B[i,j]*x[j]))
sweep:
  a[1]: {from: 0.5, to: 2, points: 512}
analysis: {kind: integrate, t_end: 50}
