# The last of 13 is gone after four steps.
model: cohort
analysis: {kind: integrate, t_end: 4, sample_every: 1}
