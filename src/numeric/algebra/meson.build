modules = files(
  'divide.c',
  'evaluate.c',
  'integrate.c',
  'lyapunov.c',
  'monomials.c',
  'simplify.c',
)
