model: sis-stochastic
analysis: {kind: stochastic, t_end: 20, replicates: 1024}
