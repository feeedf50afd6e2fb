modules = files(
  'course.c',
  'equilibria.c',
  'field.c',
  'orbit.c',
  'pace.c',
  'singular.c',
  'watch.c',
)
