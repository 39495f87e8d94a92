model: fisher
sweep:
  r: {from: 1e-3, to: 1e3, points: 40, scale: log}
  D: {from: 1e-3, to: 1e3, points: 25, scale: log}
analysis: {kind: front}
