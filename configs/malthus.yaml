# Growth and decline, with and without immigration.
model: malthus
sweep:
  r: [-0.2, -0.1, 0.1, 0.2]
  m: [0, 0.5]
analysis: {kind: integrate, t_end: 10, sample_every: 0.1}
