modules = files(
  'abstraction.c',
  'combination.c',
  'decide.c',
  'fractions.c',
  'generators.c',
  'intervals.c',
  'lemmas.c',
  'points.c',
  'sample.c',
  'search.c',
  'squares.c',
  'subdivision.c',
)
