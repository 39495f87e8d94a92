# The speed of an invasion, over growth and dispersal.
model: fisher
sweep:
  r: {from: 0.01, to: 10, points: 13, scale: log}
  D: {from: 0.01, to: 100, points: 9, scale: log}
analysis: {kind: front, behind: {u: K}, ahead: {u: 0}}
