description: Births that follow conception by a delay, which not all mothers survive.
parameters: {b: 1.5, mu: 0.3, tau: 1}
initial: {N: 1}
equations: |
  dN/dt = b*exp(-mu*tau)*N(t - tau) - mu*N
  growth = N'/N
outputs: [growth]
