# Coexistence needs the two supplies in balance.
model: resource-competition
sweep:
  R[1]: {from: 0.2, to: 8, step: 0.04}
  R[2]: {from: 0.2, to: 8, step: 0.04}
analysis: {kind: regime}
