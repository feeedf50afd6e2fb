modules = files(
  'course.c',
  'equilibria.c',
  'field.c',
  'orbit.c',
  'pace.c',
  'pieces.c',
  'singular.c',
  'watch.c',
)
