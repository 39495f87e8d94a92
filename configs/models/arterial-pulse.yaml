description: The speed of a pulse in an elastic artery, and how far it widens the artery, in SI units.
parameters:
  nu: 0.2    # the wall's thickness over the radius
  Y: 1e6     # Young's modulus
  rho: 1000  # the density of blood
  dp: 5000   # the rise in pressure
equations: |
  c = sqrt(nu*Y/(2*rho))
  widening = (rho*c^2/(rho*c^2 - 2*dp))^(1/4)  # r/r0
  v = c*(1 - 1/widening^2)                     # the speed of the blood
