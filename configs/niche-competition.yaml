# The winner changes at a = b.
model: niche-competition
sweep:
  a: {from: 0.55, to: 1.45, step: 0.1}
analysis: {kind: regime}
