# The paradox of enrichment: prey alone, then coexistence, then cycles.
model: holling-predator-prey
sweep:
  K: {from: 0.1, to: 6, points: 119}
  m: {from: 0.1, to: 0.4, points: 31}
analysis: {kind: regime}
