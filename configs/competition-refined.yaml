# The boundaries of the competition map as on a grid of 4097 by 4097, from 0.3% of its points.
model: competition
sweep:
  alpha12: {from: 0.01, to: 2, points: 129}
  alpha21: {from: 0.01, to: 2, points: 129}
analysis: {kind: regime, starts: 4, box: {N1: [0, K1], N2: [0, K2]}}
refine: {on: survivors, levels: 5}
