# How large must the source be?
model: two-habitats
sweep:
  L: {from: 0.25, to: 3, step: 0.25}
analysis: {kind: persistence}
