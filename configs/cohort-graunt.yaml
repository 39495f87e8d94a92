# John Graunt's table of 1662: how many of 100 born in London reach 6, 16, 26 and so on.
model: cohort
set:
  survival: [64/100, 40/64, 25/40, 16/25, 10/16, 6/10, 3/6, 1/3]
  n: [100, 0, 0, 0, 0, 0, 0, 0, 0]
analysis: {kind: integrate, t_end: 9, sample_every: 1}
