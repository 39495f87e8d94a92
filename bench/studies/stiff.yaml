# W2 with a gut that fills at rate k. At one value of `slot` in a hundred, k is `fast`.
model:
  parameters: {K: 3, m: 0.2, slot: 1, fast: 1e6}
  initial: {x: 0.5, y: 0.3, gut: 0}
  equations: |
    k = if(slot == 50, fast, 2)
    dx/dt = x*(1 - x/K) - x*y/(1 + x)
    dgut/dt = k*(x/(1 + x) - gut)
    dy/dt = y*(0.6*gut - m)
sweep:
  K: {from: 1, to: 4, points: 12}
  m: {from: 0.15, to: 0.35, points: 12}
  slot: {from: 1, to: 100, step: 1}
analysis: {kind: integrate, t_end: 200}
