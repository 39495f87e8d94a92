# The table 'peaks' is an orbit diagram: the period doubles at r = 2, 2.526 and 2.656.
model: ricker
sweep:
  r: {from: 1.5, to: 3.5, step: 0.002}
analysis: {kind: regime}
