# The infection persists in a population above gamma/r.
model: sis
sweep:
  N: {from: 50, to: 1000, step: 50}
analysis: {kind: regime}
