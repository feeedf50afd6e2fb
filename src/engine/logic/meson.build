modules = files(
  'divisor.c',
  'formula.c',
  'normal.c',
  'ode.c',
  'refutation.c',
  'sequent.c',
  'strict.c',
  'substitute.c',
  'term.c',
)
