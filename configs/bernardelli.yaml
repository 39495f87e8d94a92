# However many eggs they lay, the waves come every three years and never fade.
model: bernardelli
sweep:
  eggs: [3, 6, 12]
analysis: {kind: matrix}
