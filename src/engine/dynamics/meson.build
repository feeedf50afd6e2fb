modules = files(
  'slice.c',
  'system.c',
)
