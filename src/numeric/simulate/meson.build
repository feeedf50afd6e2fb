modules = files(
  'course.c',
  'equilibria.c',
  'field.c',
  'lasting.c',
  'orbit.c',
  'pace.c',
  'pieces.c',
  'rest.c',
  'singular.c',
  'watch.c',
)
