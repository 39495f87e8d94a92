description: An infection without immunity in a population of size N.
parameters: {r: 0.001, N: 1000, gamma: 0.4}
initial: {I: 10}
equations: |
  dI/dt = r*(N - I)*I - gamma*I
