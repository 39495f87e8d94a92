# A childhood infection under seasonal contact, in years.
model:
  parameters: {R0: 10, season: 0.05, mu: 0.02, gamma: 26}
  initial: {S: 1/R0, I: 1e-3}
  equations: |
    cases = R0*gamma*(1 + season*cos(2*pi*t))*S*I
    S' = mu*(1 - S) - cases
    I' = cases - (gamma + mu)*I
sweep: {R0: {from: 5, to: 15, points: 64}, season: {from: 0, to: 0.1, points: 64}}
analysis: {kind: integrate, t_end: 20}
