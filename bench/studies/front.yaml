model: fisher
sweep:
  r: [1, 2, 3, 5]
  D: [1, 2, 3, 5]
analysis: {kind: front}
