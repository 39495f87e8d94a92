# The peak and the final size, over transmissibility and prior immunity.
model: sir
sweep:
  R0: {from: 0.5, to: 5, step: 0.05}
  w0: {from: 0, to: 0.9, step: 0.01}
analysis: {kind: integrate, t_end: 200, record: [final, max]}
