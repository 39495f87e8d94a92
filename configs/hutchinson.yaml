# Cycles begin where r tau is pi/2.
model: hutchinson
sweep:
  r: {from: 0.5, to: 2.5, points: 151}
  tau: {from: 0.4, to: 1.6, points: 121}
analysis: {kind: regime}
