# Outbreaks come and go with slowly swinging predation.
model: budworm-seasonal
analysis: {kind: integrate, t_end: 800, sample_every: 1}
