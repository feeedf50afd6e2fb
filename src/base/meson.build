modules = files(
  'deadline.c',
  'error.c',
  'list.c',
  'share.c',
  'value.c',
  'vars.c',
)
