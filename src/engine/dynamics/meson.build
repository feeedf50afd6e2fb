modules = files(
  'integrals.c',
  'removable.c',
  'slice.c',
  'system.c',
  'time_limit.c',
)
