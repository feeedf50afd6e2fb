modules = files(
  'removable.c',
  'slice.c',
  'system.c',
)
