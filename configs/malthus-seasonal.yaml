# Seasons of growing strength ripple the same long-run growth.
model: malthus-seasonal
sweep:
  a: [0, 0.5, 1, 2]
analysis: {kind: integrate, t_end: 2.5, sample_every: 0.02}
