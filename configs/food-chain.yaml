# The chain grows longer as its base grows faster.
model: food-chain
sweep:
  a[1]: {from: 0.02, to: 1, step: 0.02}
analysis: {kind: regime}
