# A longer gestation slows growth: growth_final is the root of r = b exp(-(mu + r) tau) - mu.
model: gestation
sweep:
  tau: {from: 0, to: 4, step: 0.1}
analysis: {kind: integrate, t_end: 100}
