modules = files(
  'formula.c',
  'meaning.c',
  'normal.c',
  'ode.c',
  'regular.c',
  'sequent.c',
  'strict.c',
  'substitute.c',
  'term.c',
)
