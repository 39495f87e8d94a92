# No wave passes through hosts that are sparser than beta/alpha.
model: sir-spatial
sweep:
  D2: [0.25, 1, 4]
  n0: {from: 0.2, to: 2, step: 0.2}
analysis: {kind: front, of: I}
