# From a pulled front to pushed ones.
model: fisher-general
sweep:
  p: [1, 1.5, 2, 3]
  q: [1, 2]
analysis: {kind: front}
