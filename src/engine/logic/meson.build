modules = files(
  'divisor.c',
  'formula.c',
  'normal.c',
  'ode.c',
  'refutation.c',
  'sequent.c',
  'substitute.c',
  'term.c',
)
