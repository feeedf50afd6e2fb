modules = files(
  'batch.c',
  'deadline.c',
  'error.c',
  'list.c',
  'value.c',
  'vars.c',
)
