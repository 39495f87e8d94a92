model: budworm
sweep:
  beta: {from: 0.15, to: 0.25, points: 10}
  alpha0: {from: 4.8, to: 5.2, points: 10}
  U: {from: 1.5, to: 4, points: 26}
analysis: {kind: continuation, along: U}
