# Vaccination eradicates the infection from p = 1 - 1/R0.
model: sir-endemic
sweep:
  R0: {from: 1.5, to: 15, step: 0.05}
  p: {from: 0, to: 0.98, step: 0.005}
analysis: {kind: regime}
