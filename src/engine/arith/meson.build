modules = files(
  'combination.c',
  'decide.c',
  'generators.c',
  'points.c',
  'sample.c',
  'search.c',
  'squares.c',
  'subdivision.c',
)
