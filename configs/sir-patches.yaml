# When the epidemic peaks in each patch, over the strength of the coupling.
model: sir-patches
sweep:
  eps: {from: 1e-5, to: 0.1, points: 17, scale: log}
analysis: {kind: integrate, t_end: 400, record: [final, max]}
