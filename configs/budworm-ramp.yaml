# The outbreak comes late on the way down, and ends late on the way up.
model: budworm-ramp
analysis: {kind: integrate, t_end: 1500, sample_every: 1}
