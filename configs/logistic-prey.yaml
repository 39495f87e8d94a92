# The predator persists while mu is below r*d/b.
model: logistic-prey
sweep:
  mu: {from: 0.1, to: 3, step: 0.1}
analysis: {kind: regime}
