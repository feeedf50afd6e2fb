modules = files(
  'divide.c',
  'evaluate.c',
  'integrate.c',
  'monomials.c',
  'simplify.c',
)
