# The threshold is on the product of the two populations.
model: sis-two-sex
sweep:
  Nm: {from: 50, to: 1000, step: 5}
  Nf: {from: 50, to: 1000, step: 5}
analysis: {kind: regime}
