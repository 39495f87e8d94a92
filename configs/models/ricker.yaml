description: A population with separate generations, whose crowding can make it cycle.
parameters: {r: 2.2}
initial: {N: 0.5}
equations: |
  N(t+1) = N*exp(r*(1 - N))
