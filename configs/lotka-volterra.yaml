# Fishing both species raises the prey's mean and lowers the predator's.
model: lotka-volterra
sweep:
  E: {from: 0, to: 3, step: 0.1}
analysis: {kind: regime}
