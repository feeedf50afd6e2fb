modules = files(
  'bernstein.c',
  'poly.c',
)
