# The prey collapses at P = 3.025, and can return only below P = 1.
model: holling-predation
sweep:
  P: {from: 0, to: 4, step: 0.1}
analysis: {kind: hysteresis, along: P}
