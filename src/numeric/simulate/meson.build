modules = files(
  'equilibria.c',
  'orbit.c',
)
