modules = files(
  'deadline.c',
  'error.c',
  'list.c',
  'value.c',
  'vars.c',
)
