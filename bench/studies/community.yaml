# 32 species that all prey on each other, and keep oscillating.
model:
  parameters:
    k: 1
    B: {size: [32, 32], rule: "if(i == j, -0.05, 0.15*sin(i*j*(i - j)))"}
    a: {size: 32, rule: "-sum(j, B[i,j])"}
  initial: {x: {size: 32, rule: 1 + 0.5*sin(i)}}
  equations: |
    dx[i]/dt = x[i]*(k*a[i] + sum(j, B[i,j]*x[j]))
sweep: {k: {from: 0.8, to: 1.2, points: 256}}
analysis: {kind: integrate, t_end: 20}
