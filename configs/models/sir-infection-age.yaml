description: An epidemic in which infectiousness depends on the time since infection.
parameters: {rho0: 0.002, lambda: 0.2, A: 20, S0: 1000}
age: {name: a, to: A, cells: 16}
initial:
  S: S0
  I: if(a <= 1, 1, 0)
equations: |
  rho = rho0*a*exp(-a/2)
  incidence = S*integral(rho*I)
  dS/dt = -incidence
  dI/dt + dI/da = -lambda*I
  I(0) = incidence
  escaped = S/S0
outputs: [escaped]
