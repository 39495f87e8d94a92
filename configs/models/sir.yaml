description: An epidemic in shares of the population, with time in infectious periods.
parameters:
  R0: 2.5    # the basic reproduction number
  w0: 0      # the share that starts immune
  i0: 0.001  # the share that starts infectious
initial: {S: 1 - w0 - i0, I: i0, R: w0}
equations: |
  dS/dt = -R0*S*I
  dI/dt = R0*S*I - I
  dR/dt = I
