modules = files(
  'removable.c',
  'slice.c',
  'system.c',
  'time_limit.c',
)
