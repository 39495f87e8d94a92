# The growth factor and stable ages of a made-up life table.
model: life-table
set:
  lx: {csv: life-table.csv, column: lx}
  mx: {csv: life-table.csv, column: mx}
analysis: {kind: matrix}
