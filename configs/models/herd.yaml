description: A harvested herd of females and males, as yearlings, two-year-olds and adults.
parameters: {p1: 0.95, p2: 0.6, p3: 0.75, b1: 0.48, b2: 0.42, harvest_f: 10, harvest_m: 10}
initial: {yearling_f: 40, young_f: 30, adult_f: 100, yearling_m: 45, young_m: 30, adult_m: 100}
equations: |
  yearling_f(t+1) = b2*adult_f
  young_f(t+1) = p2*yearling_f
  adult_f(t+1) = p1*adult_f + p3*young_f - harvest_f
  yearling_m(t+1) = b1*adult_f
  young_m(t+1) = p2*yearling_m
  adult_m(t+1) = p1*adult_m + p3*young_m - harvest_m
