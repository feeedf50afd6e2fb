modules = files(
  'divide.c',
  'evaluate.c',
  'monomials.c',
)
