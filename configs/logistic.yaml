# The approach to the carrying capacity from below and above.
model: logistic
sweep:
  r: [0.5, 1]
  N: [0.1, 5, 15]
analysis: {kind: integrate, t_end: 12, sample_every: 0.1}
