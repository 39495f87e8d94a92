# W2: predator and prey at the default tolerances.
model: holling-predator-prey
sweep: {K: {from: 1, to: 6, points: 64}, m: {from: 0.1, to: 0.4, points: 64}}
analysis: {kind: integrate, t_end: 200}
