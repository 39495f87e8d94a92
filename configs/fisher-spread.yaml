# A population spreads from where it is released: the table 'profiles' is a space-time plot.
model: fisher
space: {x: {from: -60, to: 60, cells: 480}}
set: {u: exp(-x^2)}
analysis: {kind: integrate, t_end: 25, sample_every: 0.125, profiles: true}
