description: Age classes without births.
parameters:
  survival: [1/2, 2/3, 1/4]
initial:
  n: [6, 4, 2, 1]
equations: |
  n[1](t+1) = 0
  n[i](t+1) = survival[i-1]*n[i-1]
  total = sum(j, n[j])
outputs: [total]
