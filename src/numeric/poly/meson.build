modules = files(
  'bernstein.c',
  'function.c',
  'poly.c',
  'symbol.c',
)
