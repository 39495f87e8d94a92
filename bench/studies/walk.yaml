model: budworm
sweep: {beta: {from: 0.15, to: 0.25, points: 512}, U: {from: 1.5, to: 4, points: 26}}
analysis: {kind: hysteresis, along: U}
