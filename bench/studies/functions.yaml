# A model with exp, pow and sin.
model:
  parameters: {r: 1, th: 1.3, a: 0.5}
  initial: {N: 0.5, P: 0.2}
  equations: |
    N' = r*(1 + a*sin(2*pi*t))*N*(1 - N^th) - P*(1 - exp(-N))
    P' = 0.8*P*(1 - exp(-N)) - 0.3*P
sweep: {r: {from: 0.5, to: 2, points: 1024}}
analysis: {kind: integrate, t_end: 20}
