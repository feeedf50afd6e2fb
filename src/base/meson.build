modules = files(
  'batch.c',
  'error.c',
  'list.c',
  'value.c',
  'vars.c',
)
