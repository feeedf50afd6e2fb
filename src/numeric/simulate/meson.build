modules = files(
  'equilibria.c',
  'orbit.c',
  'watch.c',
)
