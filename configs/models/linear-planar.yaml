description: "Any linear system in the plane: node, focus, saddle or center."
parameters: {a11: -0.5, a12: 1, a21: -1, a22: 0}
initial: {x: 1, y: 0.5}
equations: |
  dx/dt = a11*x + a12*y
  dy/dt = a21*x + a22*y
